// Whether a copula's margins can be relied on, for this history and as far out as the answer goes.
import { largestMagnitude } from "../../linalg/matrix";
import { excel, words } from "../../sheets/excel/formula";
import { step } from "../../sheets/expression";
import { FITTED_T_INSTEAD } from "../laws/law";
import { warnIf, type Check } from "./check";

/** The worst days of equity markets were about 30 times a margin's scale. */
const MOST_SCALES = 50;
/** With fewer separate changes, a margin's tails and skew are mostly noise. */
const ENOUGH_FOR_TAILS = 250;

export const copulaFitCheck: Check = {
  id: "copulaFit",
  label: "Copula fit",
  run({ answer: { solution, formulas, moves }, model: { law, market, timing } }) {
    if (!law.notes) return undefined;
    const separate = Math.floor((market.history?.changes ?? 0) / timing.ratio);
    const largest = largestMagnitude(Float64Array.from(solution.factors, ({ zScore }) => zScore));
    const few =
      separate < ENOUGH_FOR_TAILS
        ? ` It rests on ${separate} separate changes over ${timing.horizon}, too few to fix each factor's tails.`
        : "";
    const sizes = excel`ABS(${formulas.zScores})`;
    const far = words` ${excel`INDEX(SORTBY(${formulas.names}&" "&${moves},${sizes},-1),1)`} is far beyond any history, where a fitted tail is a guess. Bound it, or start from a P&L.`;
    const notes = step(
      "Notes on the copula",
      excel`TRIM(${law.notes.formula}&${few}&IF(MAX(${sizes})>${MOST_SCALES},${far},""))`,
    );
    return {
      verdict: law.notes.value || few || largest > MOST_SCALES ? "warning" : "pass",
      liveVerdict: warnIf(excel`${notes}<>""`),
      figures: { separateChanges: separate, largestMoveInScales: largest },
      text: excel`IF(${notes}="","No series has many ties, or a tail with no variance.",${notes})`,
      remedy: { label: FITTED_T_INSTEAD.label, changes: { law: FITTED_T_INSTEAD.law } },
    };
  },
};
