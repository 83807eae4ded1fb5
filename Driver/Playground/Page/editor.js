// The editor: CodeMirror, with the compiler's problems and a run's counts. It is one side of the explorer's link.
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState } from "@codemirror/state";
import { Decoration, EditorView, gutter, GutterMarker, keymap, lineNumbers } from "@codemirror/view";
import { heat } from "../../Library/Explorer/Page/listing.js";
import { highlighting } from "./highlighting.js";

// The colours are the page's variables, so one theme serves for light and dark.
const panel = { background: "var(--panel)", color: "var(--ink)", borderColor: "var(--rule)" };
const theme = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { font: "12.5px/19px var(--mono)" },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-line": { paddingLeft: "calc(6px + 8ch)", textIndent: "-8ch" },
  ".cm-gutters": { background: "var(--paper)", color: "var(--faint)", border: "none", fontSize: "11px" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "40px", paddingRight: "6px" },
  ".cm-gutterElement .count": { display: "block", marginRight: "0" },
  ".cm-tooltip": { ...panel, maxWidth: "min(520px, 90vw)" },
  ".cm-panels": panel,
  ".cm-button, .cm-textfield": { background: "var(--paper)", color: "inherit" },
});

class Count extends GutterMarker {
  constructor(count, hottest) {
    super();
    this.toDOM = () => heat(count, hottest);
  }
}

function countGutter(counts) {
  const hottest = Math.max(...counts);
  const markers = counts.map((count) => new Count(count, hottest));
  return gutter({ lineMarker: (view, line) => markers[view.state.doc.lineAt(line.from).number - 1] ?? null });
}

export class Editor {
  #view;
  #extensions;
  #dialect = null;
  #parts = {
    language: new Compartment(),
    counts: new Compartment(),
    lit: new Compartment(),
    pinned: new Compartment(),
  };

  constructor(pane, { onEdit }) {
    this.pane = pane;
    this.#extensions = [
      theme,
      lineNumbers(),
      history(),
      bracketMatching(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The program. To leave it, press Escape and then Tab." }),
      EditorView.updateListener.of((update) => update.docChanged && onEdit(update.state.doc.toString())),

      // Ctrl+Enter is the page's key for Run.
      keymap.of([{ key: "Mod-Enter", run: () => true }]),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap, indentWithTab]),
      Object.values(this.#parts).map((part) => part.of([])),
    ];
    this.#view = new EditorView({ parent: pane });
  }

  /** Starts afresh, so that Undo never leads into another program. */
  open(text) {
    this.#dialect = null;
    this.#view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
    this.#view.scrollDOM.scrollTop = 0;
  }

  colourAs(dialect) {
    if (dialect !== this.#dialect) this.#set("language", highlighting(dialect));
    this.#dialect = dialect;
  }

  showProblems(problems) {
    const diagnostics = problems.map(({ from, to, severity, message, label, help }) => ({
      from,
      to,
      severity,
      message: [message, label, help && `help: ${help}`].filter(Boolean).join("\n"),
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  /** @param counts How often each line ran, or null for no counts. */
  showCounts(counts) {
    this.#set("counts", counts ? countGutter(counts) : []);
  }

  goTo(offset) {
    const anchor = Math.min(offset, this.#view.state.doc.length);
    this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.#view.focus();
  }

  lineAt(target) {
    const line = target.closest(".cm-line");
    return line ? this.#view.state.doc.lineAt(this.#view.posAtDOM(line)).number : 0;
  }

  markLine(className, line) {
    const decoration = Decoration.line({ class: className });
    const marks = EditorView.decorations.compute(["doc"], ({ doc }) =>
      Decoration.set(this.#has(line, doc) ? [decoration.range(doc.line(line).from)] : []),
    );

    // The pointer's event may come in the same task as a key. CodeMirror reads what was typed in a microtask, and an
    // update before that would throw the text away.
    queueMicrotask(() => this.#set(className, marks));
  }

  /** The text never moves under someone who is typing, and the page around it never moves at all. */
  revealLine(line) {
    const { state, scrollDOM, hasFocus } = this.#view;
    if (hasFocus || !this.#has(line, state.doc)) return;
    const { top, bottom } = this.#view.lineBlockAt(state.doc.line(line).from);
    const isInSight = top >= scrollDOM.scrollTop && bottom <= scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (!isInSight) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 3;
  }

  #has(line, doc) {
    return Number.isInteger(line) && line >= 1 && line <= doc.lines;
  }

  #set(part, extension) {
    this.#view.dispatch({ effects: this.#parts[part].reconfigure(extension) });
  }
}
