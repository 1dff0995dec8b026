// The editor. Its colours and errors are given to it; it has no grammar of its own.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { $, reveal } from "../../internal/htmlpage/web/dom.js";
import { marks } from "../../internal/htmlpage/web/source.js";
import { columns } from "../../internal/htmlpage/web/trace.js";

/**
 * @import {DecorationSet} from "@codemirror/view"
 * @import {Moment} from "../../internal/htmlpage/web/trace.js"
 * @import {Checked, Mark} from "./engine.js"
 */

/**
 * Returns a set of marks whose text is a class, and the effect that replaces them.
 * @param {boolean} lasting whether they outlive an edit
 */
function layer(lasting) {
  /** @type {import("@codemirror/state").StateEffectType<Mark[]>} */
  const replace = StateEffect.define();
  const field = StateField.define({
    create: () => Decoration.none,
    update(/** @type {DecorationSet} */ set, change) {
      const fresh = change.effects.find((effect) => effect.is(replace));
      if (!fresh) return lasting || !change.docChanged ? set.map(change.changes) : Decoration.none;
      const inside = /** @type {Mark[]} */ (fresh.value).filter((mark) => mark.from < mark.to && mark.to <= change.newDoc.length);
      return Decoration.set(inside.map((mark) => Decoration.mark({ class: mark.text }).range(mark.from, mark.to)), true);
    },
    provide: (own) => EditorView.decorations.from(own),
  });
  return { replace, field };
}

export class Editor {
  #colours = layer(true);
  #steps = layer(false);
  #view;

  /** @param {{edited(): void, run(): void, pickLine(line: number): void}} on */
  constructor(on) {
    const run = () => (on.run(), true);
    this.#view = new EditorView({
      parent: $("editor"),
      extensions: [
        lineNumbers({ domEventHandlers: { click: (view, line) => (on.pickLine(view.state.doc.lineAt(line.from).number), true) } }),
        history(), bracketMatching(), EditorView.lineWrapping, placeholder("Type or paste a program in Toy, Limp or While."),
        keymap.of([{ key: "Mod-Enter", run }, ...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "The program", tabindex: "0" }),
        EditorView.updateListener.of((update) => {
          if (update.docChanged && !update.transactions.some((change) => change.isUserEvent("load"))) on.edited();
        }),
        this.#colours.field, this.#steps.field,
      ],
    });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /**
   * Replaces the text, in a way that can be undone but does not count as an edit.
   * @param {string} text
   */
  load(text) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: text }, userEvent: "load" });
  }

  /** @param {Mark} edit */
  apply({ from, to, text }) {
    this.#view.dispatch({ changes: { from, to, insert: text } });
  }

  /** @param {number} offset */
  focus(offset) {
    this.#view.dispatch({ selection: { anchor: Math.min(offset, this.text.length) }, scrollIntoView: true });
    this.#view.focus();
  }

  /** @param {Checked} checked of the present text */
  show({ tokens, problems }) {
    const diagnostics = problems.filter((problem) => problem.line > 0).map(({ from, to, severity, text }) => ({ from, to, severity, message: text }));
    const colours = tokens.map((token) => ({ ...token, text: "token-" + token.text }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics), { effects: this.#colours.replace.of(colours) });
  }

  /** @param {Moment} moment of a run of the present text */
  mark(moment) {
    const doc = this.#view.state.doc, box = this.#view.scrollDOM;
    const ranges = marks(moment).filter(([, span]) => span[0] <= doc.lines).map(([text, span]) => {
      const line = doc.line(span[0]), [from, to] = columns(span, line.text);
      return { from: line.from + from, to: line.from + to, text };
    });
    this.#view.dispatch({ effects: this.#steps.replace.of(ranges) });
    const node = box.querySelector(".upcoming, .failed") ?? box.querySelector(".done"), last = ranges.at(-1);
    if (node) reveal(box, node);
    else if (last) box.scrollTop = this.#view.lineBlockAt(last.from).top - box.clientHeight / 3;
  }
}
