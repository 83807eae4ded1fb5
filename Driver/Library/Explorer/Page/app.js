// The page's state is its address: #pass=inline&view=graph&function=try&line=12.
import { data, functionsOf, linesOf } from "./data.js";
import { button, byId, element, reveal } from "./dom.js";
import { pin, startLinking } from "./linking.js";
import { listing } from "./listing.js";
import { views } from "./views.js";

const address = () => new URLSearchParams(location.hash.slice(1));

const currentPass = () => data.passes.find((pass) => pass.name === address().get("pass")) ?? data.passes[0];

function remember(changes) {
  const state = address();
  for (const [key, value] of Object.entries(changes)) {
    if (value) state.set(key, value);
    else state.delete(key);
  }
  history.replaceState(null, "", `#${state}`);
}

function go(changes) {
  remember(changes);
  render();
}

function passEntry(pass, at) {
  const before = data.passes[at - 1];
  const growth = before && pass.input === pass.output ? pass.size - before.size : 0;
  const entry = button(
    pass.changed ? "pass changed" : "pass",
    () => go({ pass: pass.name }),
    element("span", "pass-name", pass.name),
    element(
      "span",
      growth > 0 ? "growth" : "growth shrank",
      growth ? `${growth > 0 ? "+" : "−"}${Math.abs(growth)}` : "",
    ),
    element("span", "size", pass.size.toLocaleString("en")),
    element("span", "pass-purpose", pass.purpose),
  );
  entry.dataset.pass = pass.name;
  entry.title = `${pass.input} → ${pass.output}\n${pass.purpose}\n${pass.changed ? "changed the program" : "changed nothing"}`;
  return entry;
}

/** A run of passes with the same languages stands under one heading. */
function showPasses() {
  const list = byId("passes");
  data.passes.forEach((pass, at) => {
    const title = pass.input === pass.output ? `within ${pass.output}` : `${pass.input} → ${pass.output}`;
    if (list.lastChild?.firstChild.textContent !== title)
      list.append(element("div", "stage", element("h3", "", title)));
    list.lastChild.append(passEntry(pass, at));
  });
}

function renderHeading(pass, view, picked) {
  for (const entry of document.querySelectorAll(".pass"))
    entry.ariaCurrent = entry.dataset.pass === pass.name ? "step" : null;
  reveal(byId("passes"), document.querySelectorAll(".pass[aria-current]"));
  byId("pass-name").textContent = pass.name;
  byId("pass-languages").textContent = `${pass.input} → ${pass.output}`;
  byId("purpose").textContent = `${pass.purpose[0].toUpperCase()}${pass.purpose.slice(1)}.`;
  byId("promise").textContent = `${pass.output}: ${data.promises[pass.output]}`;
  byId("left-out").textContent = `Left out: ${pass.leftOut.join("; ")}.`;
  byId("left-out").hidden = pass.leftOut.length === 0;
  byId("function").replaceChildren(new Option("all", ""), ...functionsOf(pass).map((name) => new Option(name, name)));
  byId("function").value = picked;
  for (const tab of byId("views").children) {
    tab.disabled = !views[tab.value].suits(pass) && !views[tab.value].home;
    tab.ariaPressed = views[tab.value] === view;
  }
}

function render() {
  const [state, pass, pane] = [address(), currentPass(), byId("view")];
  const wanted = Object.hasOwn(views, state.get("view")) ? views[state.get("view")] : views.code;
  const view = wanted.suits(pass) ? wanted : views.code;
  const picked = functionsOf(pass).includes(state.get("function")) ? state.get("function") : "";
  renderHeading(pass, view, picked);

  // Staying at the same height lets the eye follow one piece of code from pass to pass.
  const place = `${view.title} ${picked}`;
  const top = pane.dataset.place === place && view !== views.changes ? pane.scrollTop : 0;
  pane.replaceChildren();
  view.show(pane, pass, picked);
  pane.dataset.place = place;
  pane.scrollTop = top;
  pin(Number(state.get("line")));
}

function step(event) {
  const at = data.passes.indexOf(currentPass());
  const target = {
    ArrowDown: data.passes[at + 1],
    ArrowUp: data.passes[at - 1],
    ArrowRight: data.passes.slice(at + 1).find((pass) => pass.changed),
    ArrowLeft: data.passes.slice(0, at).findLast((pass) => pass.changed),
    Home: data.passes[0],
    End: data.passes.at(-1),
  };
  if (!(event.key in target) || event.altKey || event.ctrlKey || event.metaKey || event.target.matches("select"))
    return;
  event.preventDefault();
  if (target[event.key]) go({ pass: target[event.key].name });
}

function showSource() {
  const lines = linesOf(null).map((line, at) => ({ ...line, count: data.run?.lineCounts[at] }));
  const commentsNest = ["appel", "epita"].includes(data.dialect);
  const rows = listing(lines, { syntax: data.dialect === "quads" ? "quads" : "tiger", commentsNest });
  for (const [file, linesBefore] of data.files.slice(1))
    rows.querySelector(`[data-line="${linesBefore + 1}"]`)?.before(element("div", "gap", file));
  byId("source").append(rows);
  byId("source-note").textContent = [data.sourceNote, data.run?.note].filter(Boolean).join("; ");
  if (!data.run) return;
  byId("run").hidden = false;
  byId("run-summary").textContent = data.run.summary;
  byId("run-output").textContent = data.run.output;
}

function switchTheme() {
  const root = document.documentElement;
  const isDark = root.dataset.theme
    ? root.dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = isDark ? "light" : "dark";
}

document.title = `${data.file} · Tiger explorer`;
byId("file").textContent = data.file;
byId("options").textContent = data.options;
byId("views").append(
  ...Object.entries(views).map(([value, view]) =>
    Object.assign(
      button("", () => go({ view: value, pass: view.home ?? currentPass().name }), view.title),
      { value },
    ),
  ),
);
byId("function").addEventListener("change", ({ target }) => {
  target.blur();
  go({ function: target.value });
});
byId("theme").addEventListener("click", switchTheme);
addEventListener("keydown", step);
addEventListener("hashchange", render);
startLinking((line) => {
  remember({ line: address().get("line") === line ? "" : line });
  pin(Number(address().get("line")));
});
showPasses();
showSource();
render();
