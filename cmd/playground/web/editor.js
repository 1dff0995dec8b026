// The editor. It has no grammar of its own: the interpreter gives it the colours and the errors.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, gutter, GutterMarker, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { $ } from "../../internal/view/htmlpage/web/dom.js";
import { drawPointer, focusLine, lineMarks, offsetsInLine, spanMarks } from "../../internal/view/htmlpage/web/marks.js";

/**
 * @import {RangeValue, StateEffectType} from "@codemirror/state"
 * @import {BlockInfo, ViewUpdate} from "@codemirror/view"
 * @import {LineMark} from "../../internal/view/htmlpage/web/marks.js"
 * @import {Moment} from "../../internal/view/htmlpage/web/trace.js"
 * @import {Checked, TextRange} from "./engine.js"
 */

/**
 * What an edit has removed: a number of characters, and their share of the old text.
 * A fix or a new layout counts as removing no share, because the program is still the same one.
 * @typedef {{characters: number, share: number}} Removed
 */

/**
 * A set of marks in the text, which an effect replaces as a whole.
 * @template {RangeValue} Mark
 */
class Layer {
  /** @type {StateEffectType<RangeSet<Mark>>} */
  replace = StateEffect.define();

  /** @param {boolean} survivesEdits */
  constructor(survivesEdits) {
    /** @type {StateField<RangeSet<Mark>>} */
    this.field = StateField.define({
      create: () => RangeSet.empty,
      update: (marks, change) => {
        const replacement = change.effects.find((effect) => effect.is(this.replace));
        if (replacement) return replacement.value;
        return survivesEdits || !change.docChanged ? marks.map(change.changes) : RangeSet.empty;
      },
    });
  }
}

class Pointer extends GutterMarker {
  /** @param {LineMark} mark */
  constructor(mark) {
    super();
    this.mark = mark;
  }

  toDOM() {
    return drawPointer(this.mark);
  }
}

/**
 * @param {ViewUpdate} update
 * @returns {Removed}
 */
function removedBy(update) {
  let characters = 0;
  update.changes.iterChangedRanges((from, to) => (characters += to - from));
  const isSameProgram = update.transactions.some((change) => change.isUserEvent("rewrite"));
  return { characters, share: isSameProgram ? 0 : characters / Math.max(1, update.startState.doc.length) };
}

export class Editor {
  /** @type {Layer<Decoration>} */
  #colours = new Layer(true);
  /** @type {Layer<Decoration>} */
  #stepMarks = new Layer(false);
  /** @type {Layer<GutterMarker>} */
  #pointers = new Layer(false);
  #view;

  /** @param {{edited(removed: Removed): void, run(): void, pickLine(line: number): void}} on */
  constructor(on) {
    const run = () => {
      on.run();
      return true;
    };
    const click = (/** @type {EditorView} */ view, /** @type {BlockInfo} */ line) => {
      on.pickLine(view.state.doc.lineAt(line.from).number);
      return true;
    };
    const reportEdit = (/** @type {ViewUpdate} */ update) => {
      const isLoad = update.transactions.some((change) => change.isUserEvent("load"));
      if (update.docChanged && !isLoad) on.edited(removedBy(update));
    };
    this.#view = new EditorView({
      parent: $("editor"),
      extensions: [
        this.#colours.field, this.#stepMarks.field, this.#pointers.field,
        EditorView.decorations.from(this.#colours.field),
        EditorView.decorations.from(this.#stepMarks.field),
        gutter({ class: "pointers", markers: (view) => view.state.field(this.#pointers.field) }),
        lineNumbers({ domEventHandlers: { click } }),
        history(), bracketMatching(), EditorView.lineWrapping,
        placeholder("Type or paste a program in Toy, Limp or While."),
        keymap.of([{ key: "Mod-Enter", run }, ...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "The program", tabindex: "0" }),
        EditorView.updateListener.of(reportEdit),
      ],
    });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /**
   * Replaces the text. This can be undone, but it does not count as an edit.
   * @param {string} text
   */
  load(text) {
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text };
    this.#view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true, userEvent: "load" });
  }

  /** @param {TextRange} edit a fix, or a new layout */
  apply({ from, to, text }) {
    this.#view.dispatch({ changes: { from, to, insert: text }, userEvent: "rewrite" });
  }

  /** @param {number} offset */
  focus(offset) {
    this.#view.dispatch({ selection: { anchor: Math.min(offset, this.text.length) }, scrollIntoView: true });
    this.#view.focus();
  }

  /** @param {Checked} checked for the current text */
  showChecked({ tokens, problems }) {
    const diagnostics = problems.filter((problem) => problem.span[0] > 0).map(({ range, severity, message }) => ({
      from: range.from, to: range.to, message, severity: /** @type {"error" | "warning"} */ (severity),
    }));
    const colours = this.#decorate(tokens.map((token) => ({ ...token, text: "token-" + token.text })));
    const effects = this.#colours.replace.of(Decoration.set(colours, true));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics), { effects });
  }

  /** @param {Moment} moment of a run of the current text */
  showStep(moment) {
    const doc = this.#view.state.doc;
    const lineAt = (/** @type {number} */ number) => doc.line(Math.max(1, Math.min(doc.lines, number)));
    const spans = this.#decorate(spanMarks(moment).map(({ className, span }) => {
      const line = lineAt(span[0]);
      const { from, to } = offsetsInLine(span, line.text);
      return { from: line.from + from, to: line.from + to, text: className };
    }));
    const marks = lineMarks(moment);
    const lines = marks.map((mark) => Decoration.line({ class: mark.className }).range(lineAt(mark.line).from));
    const pointers = marks.map((mark) => new Pointer(mark).range(lineAt(mark.line).from));
    this.#view.dispatch({
      effects: [
        this.#stepMarks.replace.of(Decoration.set([...spans, ...lines], true)),
        this.#pointers.replace.of(RangeSet.of(pointers, true)),
        EditorView.scrollIntoView(lineAt(focusLine(moment)).from, { yMargin: 30 }),
      ],
    });
  }

  /** @param {TextRange[]} ranges whose text is a CSS class */
  #decorate(ranges) {
    const inside = ranges.filter(({ from, to }) => from < to && to <= this.#view.state.doc.length);
    return inside.map(({ from, to, text }) => Decoration.mark({ class: text }).range(from, to));
  }
}
