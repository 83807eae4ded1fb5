// Joins the controls of the page to the work and to the compiler.
import samples from "samples";
import { byId } from "../../Library/Explorer/Page/dom.js";
import { Explorer } from "../../Library/Explorer/Page/explorer.js";
import { dropBanner, showBanner } from "./banners.js";
import { clearConsole, startConsole } from "./console.js";
import { Desk } from "./desk.js";
import { Editor } from "./editor.js";
import { LinkError } from "./link.js";
import { Session, unlessInterrupted } from "./session.js";
import { blankWork, checkedWork, mostBytes } from "./work.js";

/** How long after a key the compiler starts, in milliseconds: a fast typist's next key comes sooner. */
const typingPause = 80;

const sampleNamed = (name) => samples.find((sample) => sample.name === name);

const desk = new Desk({ ...blankWork, ...sampleNamed("queens.tig") }, showWork);
const editor = new Editor(byId("editor"), { onEdit: (text) => change({ text }, typingPause) });
const explorer = new Explorer({
  source: editor,
  readPlace: () => desk.place,
  writePlace: (place) => desk.moveTo(place),
  defaultPass: (passes) => passes.at(-1),
  contents: (at, view) => session.contents(at, view),
});
const session = new Session({ editor, explorer, onChoices: showChoices, onDialect: showDialect });
let pause;

function compileAfter(delay) {
  session.outdate();
  clearTimeout(pause);
  pause = setTimeout(() => session.compile(checkedWork(desk.work)), delay);
}

function change(changes, delay = 0) {
  desk.change(changes);
  compileAfter(delay);
}

function showSettings() {
  for (const name of ["dialect", "level", "allocator"]) byId(name).value = desk.work[name];
  byId("textbook").checked = desk.work.textbook;
}

function showWork() {
  const { name, text, imports, input } = desk.work;
  document.title = `${name} · Tiger playground`;
  byId("name").textContent = name;
  byId("source-note").textContent = imports.length > 0 ? `with ${imports.map((file) => file.name).join(", ")}` : "";
  byId("input").value = input;
  editor.open(text);
  showSettings();
  compileAfter(0);
  clearConsole();
}

function showChoices({ dialects, allocators }) {
  byId("dialect").replaceChildren(new Option("detect", ""), ...dialects.map(({ name }) => new Option(name, name)));
  byId("allocator").replaceChildren(...allocators.map((name) => new Option(name, name)));
  showSettings();
}

function showDialect(name) {
  byId("dialect").options[0].text = desk.work.dialect === "" ? `detect: ${name}` : "detect";
}

/** A program brings its own dialect. The other options stay as they were. */
function openProgram(program) {
  const old = desk.work;
  desk.replace({ ...program, dialect: "" });
  const isWorthKeeping = old.text.trim() !== "" && old.text !== sampleNamed(old.name)?.text;
  if (isWorthKeeping) desk.offerBack(old);
}

/** Null, after a word to the user, for a file that is no text. */
async function readFile(file) {
  const { text, refusal } =
    file.size > mostBytes
      ? { refusal: `${file.name} is larger than the playground's limit of ${mostBytes / 1e6} MB` }
      : await session.decode(file.name, new Uint8Array(await file.arrayBuffer()));
  if (refusal) showBanner("file", `${refusal}.`);
  return refusal ? null : { name: file.name, text };
}

/** Files that end in .tih are for `import`. Opened by themselves, they join the program that is open. */
async function openFiles(chosen) {
  dropBanner("file");
  const files = await Promise.all(chosen.map(readFile));
  if (files.includes(null)) return;
  const imports = files.filter((file) => file.name.endsWith(".tih"));
  const programs = files.filter((file) => !imports.includes(file));
  const others = desk.work.imports.filter((old) => !imports.some((file) => file.name === old.name));
  if (programs.length > 1) showBanner("file", "Open one program at a time, with any .tih files that it imports.");
  else if (programs.length === 1) openProgram({ ...programs[0], imports, input: "" });
  else desk.replace({ imports: [...others, ...imports] });
}

async function download() {
  const name = `${desk.work.name.replace(/\.[^.]*$/, "")}.s`;
  const href = URL.createObjectURL(new Blob([await session.assembly()], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

async function share() {
  try {
    byId("link").value = await desk.link();
  } catch (failure) {
    if (!(failure instanceof LinkError)) throw failure;
    return showBanner("share", failure.message);
  }
  byId("sharing").showModal();
  byId("link").select();

  // There is no clipboard for a page that came by plain HTTP, and the user may refuse it.
  try {
    await navigator.clipboard.writeText(byId("link").value);
    byId("copied").textContent = "It has been copied.";
  } catch {
    byId("copied").textContent = "Copy it from here.";
  }
}

const run = () => session.run(desk.work.input.toWellFormed());

const on = (id, event, act) => byId(id).addEventListener(event, ({ target }) => act(target));

byId("sample").append(new Option("Samples", ""), ...samples.map(({ name }) => new Option(name, name)));
on("sample", "change", (menu) => {
  openProgram(sampleNamed(menu.value));
  menu.value = "";
});
on("open", "click", () => byId("files").click());
on("files", "change", (chooser) => {
  openFiles([...chooser.files]).catch(unlessInterrupted);
  chooser.value = "";
});
on("dialect", "change", ({ value }) => change({ dialect: value }));
on("level", "change", ({ value }) => change({ level: Number(value) }));
on("allocator", "change", ({ value }) => change({ allocator: value }));
on("textbook", "change", ({ checked }) => change({ textbook: checked }));
on("input", "input", ({ value }) => desk.change({ input: value }));
on("start", "click", run);
on("stop", "click", () => session.stop());
on("download", "click", () => download().catch(unlessInterrupted));
on("share", "click", share);
addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && run());
addEventListener("hashchange", () => desk.openAddress());
startConsole();
desk.openAddress();
