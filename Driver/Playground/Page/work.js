// A piece of work: a program, its input and its options. It is what is stored, shared and compiled.

/** The most bytes that a file or a link may hold. A browser compiles far less than this in a bearable time. */
export const mostBytes = 1_000_000;

const longestName = 200;

export const blankWork = {
  name: "program.tig",
  text: "",
  imports: [],
  input: "",
  dialect: "",
  level: 2,
  allocator: "global",
  textbook: false,
};

function checkedText(value) {
  if (typeof value !== "string") throw new TypeError("A text was expected.");
  return value.toWellFormed();
}

/** The editor ends every line with LF, and the compiler's offsets must be the editor's. */
const checkedFile = ({ name, text }) => ({
  name: checkedText(name).slice(0, longestName).toWellFormed(),
  text: checkedText(text).replace(/\r\n?/g, "\n"),
});

/** Makes work of what came from outside, or throws. What is missing takes its default, except for the program. */
export function checkedWork(given) {
  const work = { ...blankWork, text: null, ...given };
  if (![0, 1, 2].includes(work.level)) throw new TypeError("There is no such level.");
  return {
    ...checkedFile(work),
    imports: work.imports.map(checkedFile),
    input: checkedText(work.input),
    dialect: checkedText(work.dialect),
    level: work.level,
    allocator: checkedText(work.allocator),
    textbook: work.textbook === true,
  };
}
