// Pointing at a line lights what came from the same source line; pointing at a name lights its uses.
import { byId, reveal } from "./dom.js";

const panes = [byId("source"), byId("view")];

/** A row further than this from a line only encloses it, as a function's heading does. */
const longestJoin = 3;

function mark(className, elements) {
  for (const old of document.querySelectorAll(`.${className}`)) old.classList.remove(className);
  for (const each of elements) each.classList.add(className);
}

/** The rows that start at a source line. A tree may print several lines as one: then it is the nearest that spans it. */
function rowsIn(pane, line) {
  const starting = [...pane.querySelectorAll(`[data-line="${line}"]`)];
  if (starting.length > 0) return starting;
  const around = [...pane.querySelectorAll("[data-last-line]")].filter(
    ({ dataset }) => Number(dataset.line) < line && line <= Number(dataset.lastLine),
  );
  const nearest = Math.max(...around.map(({ dataset }) => dataset.line));
  return around.filter(({ dataset }) => Number(dataset.line) === nearest && line - nearest <= longestJoin);
}

const rowsOf = (line, ...within) => (line ? within.flatMap((pane) => rowsIn(pane, Number(line))) : []);

const ownerOf = (target) => target.closest("[data-owner]")?.dataset.owner;

function usesOf(target, pane) {
  const name = CSS.escape(target.dataset.name);
  const uses = [...pane.querySelectorAll(`[data-name="${name}"], [data-other="${name}"]`)];

  // A temporary or a label belongs to one function; a function's name belongs to the program.
  const isFunction = pane.querySelector(`[data-owner="${name}"]`) !== null;
  return uses.filter((use) => isFunction || ownerOf(use) === ownerOf(target));
}

/** Keeps a source line lit, and in sight in both panes. */
export function pin(line) {
  mark("pinned", rowsOf(line, ...panes));
  for (const pane of panes) reveal(pane, rowsOf(line, pane));
}

export function startLinking(onPick) {
  let resting;
  for (const pane of panes) {
    const other = panes.find((each) => each !== pane);
    pane.addEventListener("mouseover", ({ target }) => {
      const line = target.closest("[data-line]")?.dataset.line;
      const named = target.closest("[data-name]:not(.chord)");
      mark("lit", rowsOf(line, ...panes));
      mark("used", named ? usesOf(named, pane) : []);

      // The other pane follows only a pointer that has come to rest, not one that is passing through.
      clearTimeout(resting);
      resting = setTimeout(() => reveal(other, rowsOf(line, other)), 350);
    });
    pane.addEventListener("mouseleave", () => {
      clearTimeout(resting);
      mark("lit", []);
      mark("used", []);
    });
    pane.addEventListener("click", ({ target }) => {
      const line = target.closest("[data-line]")?.dataset.line;
      if (line && getSelection().isCollapsed) onPick(line);
    });
  }
}
