// What a range would come to as each kind of argument.
import { requireChanges } from "../analysis/history/changes";
import { changesOf, usableLevels } from "../analysis/history/returns";
import { alignBook, bareSize, type Greeks } from "../analysis/inputs/book";
import { distinct, Factors } from "../analysis/inputs/factors";
import { alignScenarios } from "../analysis/inputs/scenarios";
import { toSigma } from "../analysis/inputs/square";
import { describeHistory, describeInput, type Description } from "./describe";
import { reconcile } from "./desk/reconciliation";
import { locateDeltas } from "./desk/table";
import type { Range } from "./grid";
import { locateHistory } from "./history/layout";
import { readHistory, readLevels } from "./history/observations";
import { readDeltas, readGammas, type GivenGammas } from "./read/book";
import { NOTHING_KNOWN } from "./read/expected";
import { readModel } from "./read/model";
import { readScenarios } from "./read/scenarios";
import { readSquare } from "./read/square";

const MOST_MISSING = 20;

function describeAnyHistory(range: Range): Description {
  const given = readHistory(locateHistory(range, "either"));
  if (!given.levels) return describeHistory(given, requireChanges(given, 2), "changes");
  // As RETURNS would take it: by simple changes, unless some level is below 0 or a true 0.
  const kind = given.values.data.some((value) => value <= 0) ? "diff" : "simple";
  const { observations, kinds } = readLevels(range, { name: "kind", cells: [[kind]] });
  const usable = usableLevels(observations, kinds);
  changesOf(usable, kinds);
  return describeHistory(observations, usable, "levels");
}

/** Each reads a range as the formulas would, and throws what they would. */
export const DESCRIBERS: Record<string, (range: Range, factors?: Factors) => Description> = {
  history: describeAnyHistory,
  sigma(range) {
    const model = readModel(range);
    if (model)
      return {
        readAs: "a copula model",
        factors: model.sigma.factors.size,
        names: model.sigma.names,
        rowsUsed: model.sigma.factors.size,
        passedOver: [],
      };
    const square = readSquare(range);
    return describeInput(square, toSigma(square).factors.size);
  },
  A: (range, factors) => describeGreek("gammas", readGammas(range, factors ?? NOTHING_KNOWN), factors),
  B(range, factors) {
    const expected = factors ?? NOTHING_KNOWN;
    const found = describeGreek("deltas", readDeltas(range, expected), factors);
    const desk = locateDeltas(range, expected);
    return { ...found, reconciliation: desk && reconcile(desk) };
  },
  scenarios(range, factors) {
    const given = readScenarios(range, factors ?? NOTHING_KNOWN);
    if (factors) alignScenarios(given, factors.namedBy(given));
    const found = describeInput(given, given.shocks.columns);
    const missing = [...given.failures].map(([k, { message }]) => ({ place: `scenario ${k + 1}`, why: message }));
    return { ...found, passedOver: [...found.passedOver, ...missing.slice(0, MOST_MISSING)] };
  },
};

function describeGreek(part: keyof Greeks, given: GivenGammas | undefined, known?: Factors): Description {
  if (!given) return { readAs: `no ${part}`, factors: 0, names: undefined, rowsUsed: 0, passedOver: [] };
  const size = given.names ? distinct(given.names).length : (bareSize({ gammas: given }) ?? 0);
  alignBook(
    { [part]: given },
    known?.namedBy(given) ?? new Factors(given.argument, size, given.names && distinct(given.names)),
  );
  return describeInput(given, size);
}
