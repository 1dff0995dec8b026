// Draws the equations of a While program, as far as they have been unfolded.
import { element, note, withVariables } from "./dom.js";

/** @import {Equation, Moment} from "./trace.js" */

const MAX_EQUATION_STEPS = 60;

/**
 * @param {Equation} equation
 * @param {boolean} isNew
 */
function drawEquation({ level, continues, program, valuation, reason }, isNew) {
  const values = element("span", "valuation", valuation, program ? element("b", "", ")") : "");
  const term = element("span", "term", values);
  if (program) term.prepend(element("b", "", "sem("), program, ", ");
  if (reason) term.append(" ", element("span", "reason", "because " + reason));
  const sign = element("span", "sign", continues ? "= " : "");
  return withVariables(element("div", isNew ? "equation changed" : "equation", sign, term), { level });
}

/** @param {Moment} moment */
export function drawEquations({ trace, number, step }) {
  const steps = trace.stepsUpTo(number).slice(-MAX_EQUATION_STEPS);
  const lines = steps.flatMap((each) => (each.equations ?? []).map((line) => drawEquation(line, each === step)));
  if (steps.length <= number) lines.unshift(note("… earlier equations"));
  return lines;
}
