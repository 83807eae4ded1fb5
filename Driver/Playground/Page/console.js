// The pane that shows a run: its output, its counts and its profile.
import { byId, element } from "../../Library/Explorer/Page/dom.js";

/** Output waits for the next frame, since a program may print thousands of times in one. */
let unshown = "";

function flush() {
  const output = byId("output");
  output.append(unshown);
  unshown = "";
  output.scrollTop = output.scrollHeight;
}

function showTab(name) {
  for (const tab of byId("console-tabs").children) {
    tab.ariaPressed = tab.value === name;
    byId(tab.value).hidden = tab.value !== name;
  }
}

export function startConsole() {
  for (const tab of byId("console-tabs").children) tab.addEventListener("click", () => showTab(tab.value));
  showTab("output");
}

export function clearConsole() {
  unshown = "";
  for (const id of ["output", "profile", "counts"]) byId(id).replaceChildren();
  byId("console").classList.remove("stale");
}

/** The program has changed since it ran. */
export const markConsoleStale = () => byId("console").classList.add("stale");

export function print(text) {
  if (unshown === "") requestAnimationFrame(flush);
  unshown += text;
}

/** Adds a word of ours, or a run-time error, after the program's output. */
export function remark(text) {
  flush();
  byId("output").append(element("span", "remark", text));
  flush();
  showTab("output");
}

export function showEnding({ status, wasCut, errors, instructions, loads, stores, profile }) {
  flush();
  if (errors) remark(errors);
  if (wasCut) remark("The output is cut here, and the program was stopped: it has printed all that this pane holds.");
  const counts = Object.entries({ instructions, loads, stores }).map(
    ([name, count]) => `${count.toLocaleString("en")} ${name}`,
  );
  byId("counts").textContent = [wasCut ? "stopped" : `exit ${status}`, ...counts].join(" · ");
  byId("profile").textContent = profile;
}
