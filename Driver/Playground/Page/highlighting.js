// One tokenizer colours every dialect, with the classes of the explorer's listings. The compiler gives the keywords.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

/** The words that frame the functions of a quad file. */
const quadFrame = /^(#?(start|end)_(function|program)|(static-)?(int|float)-list)\b/;

const style = HighlightStyle.define(
  ["keyword", "string", "number", "comment"].map((name) => ({ tag: tags[name], class: name })),
);

function restOfComment(stream, state, commentsNest) {
  while (state.openComments > 0 && !stream.eol()) {
    if (stream.match("*/")) state.openComments -= 1;
    else if (commentsNest && stream.match("/*")) state.openComments += 1;
    else stream.next();
  }
  return "comment";
}

/** A string goes on to the next line after a backslash, or anywhere in EPITA's dialect. */
function restOfString(stream, state, dialect) {
  stream.match(/^([^"\\]|\\\S)*/);
  if (stream.eat('"')) state.isInString = false;
  else if (stream.eat("\\")) state.isInGap = true;
  else state.isInString = dialect === "epita";
  return "string";
}

function restOfGap(stream, state) {
  stream.eatSpace();
  if (stream.eol()) return "string";
  stream.eat("\\");
  state.isInGap = false;
  return "string";
}

export function highlighting({ name, keywords, commentsNest }) {
  const isQuads = name === "quads";
  function token(stream, state) {
    if (state.openComments > 0) return restOfComment(stream, state, commentsNest);
    if (state.isInGap) return restOfGap(stream, state);
    if (state.isInString) return restOfString(stream, state, name);
    if (isQuads && stream.match(quadFrame)) return "keyword";
    if (isQuads && stream.match(/^#.*/)) return "comment";
    if (stream.match("/*")) {
      state.openComments = 1;
      return restOfComment(stream, state, commentsNest);
    }
    if (stream.eat('"')) {
      state.isInString = true;
      return restOfString(stream, state, name);
    }
    if (stream.match(/^\d+(\.\d*)?/)) return "number";
    if (stream.match(/^\w+/)) return keywords.includes(stream.current()) ? "keyword" : null;
    stream.next();
    return null;
  }
  const language = StreamLanguage.define({
    token,
    startState: () => ({ openComments: 0, isInString: false, isInGap: false }),
    languageData: { commentTokens: isQuads ? { line: "#" } : { block: { open: "/*", close: "*/" } } },
  });
  return [language, syntaxHighlighting(style)];
}
