// Whether a copula's margins can be relied on, for this history and as far out as the answer goes.
import { excel } from "../../sheets/excel/formula";
import { step } from "../../sheets/expression";
import { compareLaws } from "../lawComparison";
import { warnIf, type Check } from "./check";

/** With fewer separate changes, a margin's tails and skew are mostly noise. */
const ENOUGH_FOR_TAILS = 250;

export const copulaFitCheck: Check = {
  id: "copulaFit",
  label: "Copula fit",
  async run({ answer, model: { law, market, timing }, ...session }) {
    const {
      solution: { extrapolation },
      formulas,
    } = answer;
    if (!law.copulaNotes) return undefined;
    const separate = Math.floor((market.history?.changes ?? 0) / timing.ratio);
    const few =
      separate < ENOUGH_FOR_TAILS
        ? ` It rests on ${separate} separate changes over ${timing.horizon}, too few to fix each factor's tails.`
        : "";
    const notes = step("Notes on the copula", excel`TRIM(${law.copulaNotes.formula}&${few}&" "&${formulas.farMoves})`);
    const warns = Boolean(law.copulaNotes.value || few || extrapolation);
    return {
      verdict: warns ? "warning" : "pass",
      liveVerdict: warnIf(excel`${notes}<>""`),
      figures: { separateChanges: separate, farMoves: extrapolation?.factors.length ?? 0 },
      text: excel`IF(${notes}="","No series has many ties, or a tail with no variance.",${notes})`,
      remedy: warns && (await compareLaws(session, answer))?.remedy,
    };
  },
};
