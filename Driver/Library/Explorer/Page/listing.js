// Listings and diffs, as rows that know their source line and their function.
import { colourer } from "./colouring.js";
import { placeOf } from "./data.js";
import { element, notice } from "./dom.js";

const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/** How often something ran, on a shade that grows with the logarithm of the count. */
export function heat(count, hottest) {
  const cell = element("span", "count", count >= 0 ? compact.format(count) : "");
  if (count >= 0) cell.title = `executed ${count.toLocaleString("en")} times`;
  if (count > 0) cell.style.setProperty("--heat", (Math.log1p(count) / Math.log1p(hottest)) ** 2);
  return cell;
}

export function row(line, colour, ...gutter) {
  const made = element("div", "row", ...gutter, element("span", "text", ...colour(line.text)));
  if (line.source > 0) made.dataset.line = line.source;
  if (line.sourceEnd > line.source) made.dataset.lastLine = line.sourceEnd;
  if (line.owner) made.dataset.owner = line.owner;
  return made;
}

/** A line of another file than the program's is starred, and names its file when it is pointed at. */
export function lineNumber(line) {
  if (!(line.source > 0)) return element("span", "gutter", "");
  const { file, number, isMain } = placeOf(line.source);
  const cell = element("span", "gutter", isMain ? `${number}` : `*${number}`);
  if (!isMain) cell.title = `${file}:${number}`;
  return cell;
}

export function listing(lines, style) {
  const colour = colourer(style);
  const hottest = lines.reduce((most, line) => Math.max(most, line.count ?? 0), 0);
  const rows = element("div", "rows");
  for (const line of lines) {
    rows.append(row(line, colour, lineNumber(line), ...(hottest > 0 ? [heat(line.count, hottest)] : [])));
  }
  return rows;
}

/** Both listings as one, each line marked as kept, removed or added. */
function interleave(before, after, edits) {
  const marked = (lines, mark) => lines.map((line) => ({ ...line, mark }));
  let shown = 0;
  const merged = edits.flatMap(([oldStart, oldCount, newStart, newCount]) => {
    const kept = after.slice(shown, newStart);
    shown = newStart + newCount;
    return [
      ...marked(kept, "kept"),
      ...marked(before.slice(oldStart, oldStart + oldCount), "removed"),
      ...marked(after.slice(newStart, shown), "added"),
    ];
  });
  return [...merged, ...marked(after.slice(shown), "kept")];
}

export function diff(before, after, edits, isWanted, style) {
  const context = 4;
  const signs = { kept: " ", removed: "−", added: "+" };
  const lines = interleave(before, after, edits).filter(isWanted);
  if (lines.every((line) => line.mark === "kept")) return notice("This pass changed nothing here.");
  const colour = colourer(style);
  const rows = element("div", "rows");
  let hidden = 0;
  lines.forEach((line, at) => {
    if (lines.slice(Math.max(0, at - context), at + context + 1).every((near) => near.mark === "kept")) {
      hidden += 1;
      return;
    }
    if (hidden > 0) rows.append(element("div", "gap", `⋯ ${hidden} unchanged  ${line.owner ?? ""}`));
    hidden = 0;
    const made = row(line, colour, lineNumber(line), element("span", "sign", signs[line.mark]));
    made.classList.add(line.mark);
    rows.append(made);
  });
  if (hidden > 0) rows.append(element("div", "gap", `⋯ ${hidden} unchanged`));
  return rows;
}
