// The editor. It has no grammar of its own: the interpreter gives it the colours and the errors.
// It has no history either, because the workspace undoes every kind of change.
import { defaultKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, gutter, GutterMarker, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { $ } from "../../internal/view/htmlpage/web/dom.js";
import { drawPointer, focusLine, lineMarks, offsetsInLine, spanMarks } from "../../internal/view/htmlpage/web/marks.js";
import { notify } from "./notice.js";

/**
 * @import {RangeValue, StateEffectType} from "@codemirror/state"
 * @import {BlockInfo, ViewUpdate} from "@codemirror/view"
 * @import {LineMark} from "../../internal/view/htmlpage/web/marks.js"
 * @import {Moment} from "../../internal/view/htmlpage/web/trace.js"
 * @import {Checked, TextRange} from "./engine.js"
 * @import {Workspace} from "./workspace.js"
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
 * Returns the smallest change that turns one text into another.
 * @param {string} old
 * @param {string} text
 */
function difference(old, text) {
  const shorter = Math.min(old.length, text.length);
  let from = 0;
  let tail = 0;
  while (from < shorter && old[from] === text[from]) from++;
  while (tail < shorter - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
}

/**
 * Gives the workspace what the student has typed.
 * @param {Workspace} workspace
 * @param {ViewUpdate} update
 */
function reportEdit(workspace, update) {
  if (!update.docChanged || update.transactions.some((change) => change.isUserEvent("show"))) return;
  const before = workspace.sheet;
  const extent = { length: update.startState.doc.length, removed: 0, added: 0 };
  update.changes.iterChangedRanges((from, to, newFrom, newTo) => {
    extent.removed += to - from;
    extent.added += newTo - newFrom;
  });
  workspace.type("program", update.state.doc.toString(), extent);
  if (before.set !== workspace.sheet.set) notify("The starting values of the old program were removed with it.");
}

export class Editor {
  /** @type {Layer<Decoration>} */
  #colours = new Layer(true);
  /** @type {Layer<Decoration>} */
  #stepMarks = new Layer(false);
  /** @type {Layer<GutterMarker>} */
  #pointers = new Layer(false);
  #view;

  /**
   * @param {Workspace} workspace
   * @param {(line: number) => void} pickLine is called for a click on a line's number
   */
  constructor(workspace, pickLine) {
    const run = () => {
      $("do-run").click();
      return true;
    };
    const click = (/** @type {EditorView} */ view, /** @type {BlockInfo} */ line) => {
      pickLine(view.state.doc.lineAt(line.from).number);
      return true;
    };
    this.#view = new EditorView({
      parent: $("editor"),
      extensions: [
        this.#colours.field, this.#stepMarks.field, this.#pointers.field,
        EditorView.decorations.from(this.#colours.field),
        EditorView.decorations.from(this.#stepMarks.field),
        gutter({ class: "pointers", markers: (view) => view.state.field(this.#pointers.field) }),
        lineNumbers({ domEventHandlers: { click } }),
        bracketMatching(), EditorView.lineWrapping,
        placeholder("Type or paste a program in Toy, Limp or While."),
        keymap.of([{ key: "Mod-Enter", run }, ...defaultKeymap]),
        EditorView.contentAttributes.of({ "aria-label": "The program", tabindex: "0" }),
        EditorView.updateListener.of((update) => reportEdit(workspace, update)),
      ],
    });
    workspace.listen(({ sheet, before, cause }) => this.#show(sheet.program, !before || cause === "open"));
  }

  /**
   * @param {string} text
   * @param {boolean} isNew whether the caret goes to the start, and not to the end of what has changed
   */
  #show(text, isNew) {
    const old = this.#view.state.doc.toString();
    if (old === text) return;
    const changes = difference(old, text);
    const anchor = isNew || changes.to - changes.from > old.length / 2 ? 0 : changes.from + changes.insert.length;
    this.#view.dispatch({ changes, selection: { anchor }, scrollIntoView: true, userEvent: "show" });
  }

  /** @param {number} offset */
  focus(offset) {
    this.#view.dispatch({ selection: { anchor: Math.min(offset, this.#view.state.doc.length) }, scrollIntoView: true });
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

  /** Removes the marks of a step. */
  clearStep() {
    const effects = [this.#stepMarks.replace.of(Decoration.none), this.#pointers.replace.of(RangeSet.empty)];
    this.#view.dispatch({ effects });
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
