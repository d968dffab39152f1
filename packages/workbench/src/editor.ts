import {
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  completeAnyWord,
  insertBracket,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { sparql } from "@codemirror/legacy-modes/mode/sparql";
import { Compartment } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const THEME = EditorView.theme({
  "&": { maxHeight: "50vh", fontSize: "13px" },
  "&.cm-focused": { outline: "none", boxShadow: "inset 3px 0 var(--blue)" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55" },
  ".cm-content": { minHeight: "180px", padding: "8px 0", caretColor: "var(--text)" },
  ".cm-gutters": { padding: "0 4px 0 8px", border: "none", background: "none", color: "var(--muted)" },
  ".cm-tooltip": { border: "1px solid var(--line)", background: "var(--panel)" },
  ".cm-faulty": { background: "color-mix(in srgb, var(--red) 18%, transparent)" },
});

const COLOURS = HighlightStyle.define([
  { tag: [tags.keyword, tags.standard(tags.variableName)], color: "var(--green)", fontWeight: "600" },
  { tag: tags.atom, color: "var(--blue)" },
  { tag: tags.local(tags.variableName), color: "var(--red)" },
  { tag: [tags.string, tags.meta], color: "var(--gold)" },
  { tag: tags.comment, color: "var(--muted)" },
]);

/** Left to Chromium, typing over coloured text keeps the colour in an inline style, against the security policy. */
const TYPING_OVER = EditorView.domEventHandlers({
  beforeinput({ inputType, data }: InputEvent, view: EditorView): boolean {
    const { state } = view;
    if (inputType !== "insertText" || !data || state.selection.main.empty) return false;
    view.dispatch(
      insertBracket(state, data) ?? state.update(state.replaceSelection(data), { userEvent: "input.type" }),
    );
    return true;
  },
});

export class Editor {
  readonly #view: EditorView;
  readonly #fault = new Compartment();

  constructor(host: HTMLElement, text: string, onRun: () => void) {
    const run = (): boolean => {
      onRun();
      return true;
    };
    // In a shadow root CodeMirror needs no inline style element, which the security policy forbids.
    const root = host.attachShadow({ mode: "open" });
    this.#view = new EditorView({
      root,
      parent: root,
      doc: text,
      extensions: [
        THEME,
        TYPING_OVER,
        lineNumbers(),
        history(),
        bracketMatching(),
        closeBrackets(),
        autocompletion({ override: [completeAnyWord], activateOnTyping: false, icons: false }),
        StreamLanguage.define(sparql),
        syntaxHighlighting(COLOURS),
        keymap.of([
          { key: "Mod-Enter", run },
          { key: "Ctrl-Enter", run },
          ...closeBracketsKeymap,
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        EditorView.contentAttributes.of({ "aria-label": "SPARQL query or update" }),
        this.#fault.of([]),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(insert: string) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  /** Marks the line until the text changes, and puts the cursor at the place. Both count from 1. */
  markFault(line: number, column: number): void {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    const mark = Decoration.set(Decoration.line({ class: "cm-faulty" }).range(from));
    const untilEdited = EditorView.decorations.compute(["doc"], (state) =>
      state.doc === doc ? mark : Decoration.none,
    );
    this.#view.dispatch({
      effects: this.#fault.reconfigure(untilEdited),
      selection: { anchor: Math.min(to, from + Math.max(0, column - 1)) },
      scrollIntoView: true,
    });
    this.#view.focus();
  }
}
