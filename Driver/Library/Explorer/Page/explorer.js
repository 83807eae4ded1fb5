// The explorer proper, which fills panes.html. The page of --explore and the playground both start it.
import { data, functionsOf, pageOf } from "./data.js";
import { button, byId } from "./dom.js";
import { link, listingSide } from "./linking.js";
import { listPasses, markChanges, markCurrent } from "./passes.js";
import { views } from "./views.js";

function showHeading(pass, view, picked) {
  const { leftOut } = pageOf(pass);
  byId("pass-name").textContent = pass.name;
  byId("pass-languages").textContent = `${pass.input} → ${pass.output}`;
  byId("purpose").textContent = `${pass.purpose[0].toUpperCase()}${pass.purpose.slice(1)}.`;
  byId("invariant").textContent = `${pass.output}: ${data.outline.invariants[pass.output]}`;
  byId("left-out").textContent = `Left out: ${leftOut.join("; ")}.`;
  byId("left-out").hidden = leftOut.length === 0;
  byId("function").replaceChildren(new Option("all", ""), ...functionsOf(pass).map((name) => new Option(name, name)));
  byId("function").value = picked;
  for (const tab of byId("views").children) {
    tab.disabled = !views[tab.value].suits(pass) && !views[tab.value].home?.();
    tab.ariaPressed = views[tab.value] === view;
  }
}

function showView(pass, view, picked) {
  const pane = byId("view");

  // Staying at the same height lets the eye follow one piece of code from pass to pass.
  const place = `${view.title} ${picked}`;
  const top = pane.dataset.place === place && view !== views.changes ? pane.scrollTop : 0;
  pane.replaceChildren();
  view.show(pane, pass, picked);
  pane.dataset.place = place;
  pane.scrollTop = top;
}

function switchTheme() {
  const root = document.documentElement;
  const isDark = root.dataset.theme
    ? root.dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = isDark ? "light" : "dark";
}

export class Explorer {
  #host;
  #pin;
  #renderings = 0;

  /**
   * @param host What the page around it supplies:
   *   `source`, the side that shows the source (see linking.js);
   *   `readPlace()` and `writePlace(text)`, which keep the place, as in `pass=inline&view=graph&function=try&line=12`;
   *   `defaultPass(passes)`, the pass to show when the place names none;
   *   `contents(at, view)`, which gives what a view needs of the pass at that index, or null if it cannot.
   */
  constructor(host) {
    this.#host = host;
    this.#pin = link([host.source, listingSide(byId("view"))], (line) => this.#pickLine(line));
    for (const [name, view] of Object.entries(views)) {
      const tab = button("", () => this.#go({ view: name, pass: view.home?.() ?? this.#pass.name }), view.title);
      byId("views").append(Object.assign(tab, { value: name, disabled: true }));
    }
    byId("function").addEventListener("change", ({ target }) => {
      target.blur();
      this.#go({ function: target.value });
    });
    byId("theme").addEventListener("click", switchTheme);
    addEventListener("keydown", (event) => this.#step(event));
  }

  /** Shows a program, at the same place as the last. Until `mark` is called, its passes keep their marks too. */
  show(outline) {
    const idle = new Set(data.outline?.passes.filter((pass) => !pass.changed).map((pass) => pass.name));
    for (const pass of outline.passes) pass.changed = !idle.has(pass.name);
    data.outline = outline;
    listPasses(outline.passes, (pass) => this.#go({ pass: pass.name }));
    markChanges(outline.passes);
    return this.render();
  }

  /** Takes, for each pass, whether it changed the program. */
  mark(changed) {
    data.outline.passes.forEach((pass, at) => Object.assign(pass, { changed: changed[at] }));
    markChanges(data.outline.passes);
  }

  async render() {
    if (!data.outline) return;
    const rendering = (this.#renderings += 1);
    const place = this.#place;
    const pass = this.#pass;
    const wanted = Object.hasOwn(views, place.get("view")) ? place.get("view") : "code";
    markCurrent(pass);
    const contents = await this.#host.contents(data.outline.passes.indexOf(pass), wanted);
    const isOvertaken = rendering !== this.#renderings;
    if (!contents || isOvertaken) return;

    data.contents = contents;
    const view = views[wanted].suits(pass) ? views[wanted] : views.code;
    const picked = functionsOf(pass).includes(place.get("function")) ? place.get("function") : "";
    showHeading(pass, view, picked);
    showView(pass, view, picked);
    this.#pin(Number(place.get("line")));
  }

  get #place() {
    return new URLSearchParams(this.#host.readPlace());
  }

  get #pass() {
    const { passes } = data.outline;
    const name = this.#place.get("pass");
    return passes.find((pass) => pass.name === name) ?? this.#host.defaultPass(passes);
  }

  #remember(changes) {
    const place = this.#place;
    for (const [key, value] of Object.entries(changes)) {
      if (value) place.set(key, value);
      else place.delete(key);
    }
    this.#host.writePlace(`${place}`);
  }

  #go(changes) {
    this.#remember(changes);
    this.render();
  }

  #pickLine(line) {
    this.#remember({ line: Number(this.#place.get("line")) === line ? "" : line });
    this.#pin(Number(this.#place.get("line")));
  }

  #step(event) {
    const isForOthers = event.altKey || event.ctrlKey || event.metaKey || event.target.closest("select, .own-keys");
    if (isForOthers || !data.outline) return;
    const { passes } = data.outline;
    const at = passes.indexOf(this.#pass);
    const target = {
      ArrowDown: passes[at + 1],
      ArrowUp: passes[at - 1],
      ArrowRight: passes.slice(at + 1).find((pass) => pass.changed),
      ArrowLeft: passes.slice(0, at).findLast((pass) => pass.changed),
      Home: passes[0],
      End: passes.at(-1),
    };
    if (!(event.key in target)) return;
    event.preventDefault();
    if (target[event.key]) this.#go({ pass: target[event.key].name });
  }
}
