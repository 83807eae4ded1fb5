// The list of passes.
import { button, byId, element, reveal } from "./dom.js";

const entries = () => [...byId("passes").querySelectorAll(".pass")];

function passEntry(pass, before, onPick) {
  const growth = before && pass.input === pass.output ? pass.size - before.size : 0;
  const entry = button(
    "pass",
    () => onPick(pass),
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
  return entry;
}

/** A run of passes with the same languages stands under one heading. */
export function listPasses(passes, onPick) {
  const stages = [];
  passes.forEach((pass, at) => {
    const title = pass.input === pass.output ? `within ${pass.output}` : `${pass.input} → ${pass.output}`;
    if (stages.at(-1)?.firstChild.textContent !== title) stages.push(element("div", "stage", element("h3", "", title)));
    stages.at(-1).append(passEntry(pass, passes[at - 1], onPick));
  });
  byId("passes").replaceChildren(...stages);
}

export function markChanges(passes) {
  entries().forEach((entry, at) => {
    const { input, output, purpose, changed } = passes[at];
    entry.classList.toggle("changed", changed);
    entry.title = `${input} → ${output}\n${purpose}\n${changed ? "changed the program" : "changed nothing"}`;
  });
}

/** The Tab key stops at this pass alone: the arrow keys lead to the others. */
export function markCurrent(pass) {
  const hasFocus = byId("passes").contains(document.activeElement);
  for (const entry of entries()) {
    const isCurrent = entry.dataset.pass === pass.name;
    entry.ariaCurrent = isCurrent ? "step" : null;
    entry.tabIndex = isCurrent ? 0 : -1;
    if (isCurrent && hasFocus) entry.focus({ preventScroll: true });
  }
  reveal(byId("passes"), document.querySelectorAll(".pass[aria-current]"));
}
