// One rough lexer colours the source and every IL: they agree on what a string, a number and a name look like.
import { element } from "./dom.js";

const keywordsOf = {
  tiger: new Set([
    ..."array begin break do else end enddo endif for function if in let nil of record".split(" "),
    ..."repeat require return then to type var void while".split(" "),
    ..."class extends import method primitive".split(" "),
  ]),
  quads: new Set("check else exit function goto if nil return".split(" ")),
  assembly: new Set(["else", "function"]),
};

const oneOf = (...patterns) => new RegExp(patterns.map((pattern) => pattern.source).join("|"), "g");

const literal = /(?<comment>(?<=^|\s)#.*|\/\*)|(?<string>"(?:[^"\\]|\\.)*"?)|(?<number>\d[\w.]*)/;

const tokenPattern = oneOf(literal, /(?<directive>@\w+)|(?<name>[A-Za-z_]\w*(?:\.\d+)*)/);

// In assembly, dots are a part of names, and the first word of an indented line is the operation.
const assemblyPattern = oneOf(
  literal,
  /(?<register>\$\w+)|(?<keyword>(?<=^\s+)\.?[a-z][\w.]*(?=\s|$))|(?<name>[%A-Za-z_][\w.]*)/,
);

function token(kind, text) {
  const made = element("span", kind, text);
  if (kind === "name" || kind === "register") made.dataset.name = text;
  return made;
}

/** Gives a function that colours one line after another, remembering the comments that are still open. */
export function colourer({ syntax = "tiger", commentsNest = true } = {}) {
  const pattern = syntax === "assembly" ? assemblyPattern : tokenPattern;
  let depth = 0;

  function endOfComment(text, start) {
    for (const mark of text.slice(start).matchAll(/\/\*|\*\//g)) {
      if (mark[0] === "*/") depth -= 1;
      else if (commentsNest || depth === 0) depth += 1;
      if (depth === 0) return start + mark.index + 2;
    }
    return text.length;
  }

  return (text) => {
    let at = depth > 0 ? endOfComment(text, 0) : 0;
    const pieces = at > 0 ? [token("comment", text.slice(0, at))] : [];
    for (;;) {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      if (!match) return [...pieces, text.slice(at)];
      const group = Object.keys(match.groups).find((name) => match.groups[name]);
      const kind = keywordsOf[syntax].has(match[0]) ? "keyword" : group;
      const end = match[0] === "/*" ? endOfComment(text, match.index) : pattern.lastIndex;
      pieces.push(text.slice(at, match.index), token(kind, text.slice(match.index, end)));
      at = end;
    }
  };
}
