// Keeps what is shown in step with the work: compiles it after each change, runs it, and stops it.
import { button, byId, element } from "../../Library/Explorer/Page/dom.js";
import { dropBanner, showBanner } from "./banners.js";
import { Compiler, Interrupted } from "./compiler.js";
import { clearConsole, markConsoleStale, print, remark, showEnding } from "./console.js";

/** The passes that are compared in one request. An edit has to wait for no more than these. */
const passesAtOnce = 4;

const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** An interrupted task has nothing more to do. */
export function unlessInterrupted(failure) {
  if (!(failure instanceof Interrupted)) throw failure;
  return null;
}

export class Session {
  #compiler = new Compiler({
    onProgress: (share) => Object.assign(byId("loading"), { value: share }),
    onPrint: print,
    onFailure: (message) => this.#halt(message),
  });

  #page;
  #state = "loading";
  #choices = null;

  /** The work as it is, and as it was when it was last sent to the compiler. */
  #work = null;
  #sent = null;

  #isCompiling = false;

  /** The input of a run that was asked for during a compilation. */
  #waitingInput = null;

  /** The outline of the program that the worker holds; null while it holds none. */
  #held = null;

  /** @param page Has the `editor`, the `explorer`, `onChoices(choices)` and `onDialect(name)`. */
  constructor(page) {
    this.#page = page;
  }

  /** The work is about to change, so what was found out about it no longer holds. */
  outdate() {
    this.#work = null;
    this.#page.editor.showCounts(null);
    markConsoleStale();
    if (this.#state === "running") this.#stopRun("The program was stopped, since it has been changed.");
    if (this.#state !== "loading") this.#enter("compiling", "Compiling…");
  }

  /** Changes that come during a compilation are compiled together after it. */
  async compile(work) {
    this.#work = work;
    if (this.#isCompiling) return;
    this.#isCompiling = true;
    try {
      await this.#loadChoices();
      while (this.#work && this.#work !== this.#sent) await this.#compileLatest();
    } catch (failure) {
      unlessInterrupted(failure);
    } finally {
      this.#isCompiling = false;
    }
  }

  async run(input) {
    if (this.#state === "compiling") this.#waitingInput = input;
    if (this.#state !== "ready") return;
    clearConsole();
    this.#enter("running", "Running…");
    try {
      showEnding(await this.#compiler.ask("Run", input));
      this.#enter("counting", "Counting…");
      const counts = await this.#compiler.ask("Count");
      if (this.#state !== "counting") return;
      this.#page.editor.showCounts(counts?.lineCounts);
      await this.#page.explorer.render();
      if (this.#state === "counting") this.#enter("ready", counts ? `The margin shows ${counts.note}` : "");
    } catch (failure) {
      unlessInterrupted(failure);
    }
  }

  stop() {
    if (this.#state === "compiling") {
      this.#compiler.restart();
      this.#halt("The compiler was stopped.");
    } else {
      this.#stopRun("The program was stopped.");
      this.compile(this.#work);
    }
  }

  contents(at, view) {
    return this.#held && this.#compiler.ask("Contents", at, view).catch(unlessInterrupted);
  }

  assembly() {
    return this.#compiler.ask("Assembly");
  }

  decode(name, bytes) {
    return this.#compiler.ask("Decode", name, bytes);
  }

  async #loadChoices() {
    if (this.#choices) return;
    this.#choices = await this.#compiler.ask("Describe");
    this.#page.onChoices(this.#choices);
  }

  async #compileLatest() {
    const work = this.#work;
    this.#sent = work;
    dropBanner("failure");
    this.#enter("compiling", "Compiling…");

    // Until the answer comes, it is not known which program the worker holds.
    const held = this.#held;
    this.#held = null;
    const answer = work.text.trim() === "" ? {} : await this.#compiler.ask("Compile", JSON.stringify(work));
    const { outline, problems = [], dialect, refusal } = answer;
    this.#held = outline ?? held;
    if (work === this.#work) this.#showProblems(problems, refusal, dialect);
    if (outline) await this.#page.explorer.show(outline);
    else this.#page.explorer.render();
    if (work !== this.#work) return;

    const errors = problems.filter((problem) => problem.severity === "error").length;
    if (outline) this.#enter("ready", problems.length > 0 ? plural(problems.length, "warning") : "");
    else this.#enter("rejected", errors > 0 ? plural(errors, "error") : refusal ? "" : "Write a program");
    if (this.#waitingInput !== null) this.run(this.#waitingInput);
    this.#waitingInput = null;
    if (this.#held) this.#findChanges(this.#held).catch(unlessInterrupted);
  }

  #showProblems(problems, refusal, dialect) {
    const { editor, onDialect } = this.#page;
    const entry = ({ severity, from, printed }) =>
      button(`problem ${severity}`, () => editor.goTo(from), printed.trimEnd());
    byId("problems").replaceChildren(...(refusal ? [element("p", "problem error", refusal)] : problems.map(entry)));
    editor.showProblems(problems);
    if (!dialect) return;
    editor.colourAs(this.#choices.dialects.find((each) => each.name === dialect));
    onDialect(dialect);
  }

  /** Finding which passes changed the program means printing them all, so it comes last, and yields to an edit. */
  async #findChanges(outline) {
    const changed = [];
    byId("passes").ariaBusy = true;
    while (changed.length < outline.passes.length) {
      changed.push(...(await this.#compiler.ask("Changed", changed.length, passesAtOnce)));
      if (this.#held !== outline || !this.#work) return;
    }
    this.#page.explorer.mark(changed);
    byId("passes").ariaBusy = false;
  }

  #stopRun(reason) {
    if (this.#state === "running") remark(reason);
    this.#compiler.restart();
    this.#forgetWorker();
    this.#enter("compiling", "Restarting…");
  }

  /** The same program is not tried again unasked, since it would only do the same again. */
  #halt(message) {
    this.#forgetWorker();
    this.#enter("halted", "");
    showBanner("failure", message, { "Try again": () => this.compile(this.#work) });
  }

  #forgetWorker() {
    this.#held = null;
    this.#sent = null;
    this.#waitingInput = null;
  }

  #enter(state, status) {
    this.#state = state;
    document.body.dataset.state = state;
    byId("status").textContent = status;
    byId("status").title = status;
    byId("loading").hidden = true;
    byId("start").disabled = !["ready", "compiling"].includes(state);
    byId("download").disabled = state !== "ready";
    byId("stop").disabled = !["compiling", "running", "counting"].includes(state);
  }
}
