// From the book as it is quoted to A and B in the units of Σ.
import type { ExplainedSolution } from "../../analysis/explainedSolution";
import { alignBook } from "../../analysis/inputs/book";
import { distinct, keyOf } from "../../analysis/inputs/factors";
import { pnlOfPosition, type Portfolio } from "../../analysis/portfolio/portfolio";
import { multipleIn } from "../../analysis/vocabulary";
import { heldIn } from "../../engine/triptych/book";
import { labelOf } from "../../engine/wording";
import { at } from "../../linalg/matrix";
import { call, constant, originOf, step, type Operand } from "../../sheets/expression";
import type { Survey } from "../market/survey";
import type { Family, Unit } from "../market/units";
import type { BookOperands } from "../operands";
import type { Spec } from "../spec";
import { formatFigure } from "../words";
import { pnlsByFactor, type PositionPnl, type StudyBook } from "./book";
import type { BookPart } from "./bookFields";
import { cautionsOf } from "./cautions";
import { FAMILY_WORDS, MOVE_KEYS, moveOf, presumed, type Moves } from "./quoting";
import { solveByGreeks } from "./solveByGreeks";

const FIELD_LABELS = { table: "Book", deltas: "Deltas B", gammas: "Gammas A" };

/** The user's ranges as the arguments A and B, still for the moves that they are quoted for. */
function quotedOperands(parts: readonly BookPart[]): BookOperands {
  const operand = (greek: "gammas" | "deltas", output: "A" | "B") => {
    const part = parts.find((one) => (one.field === "table" ? one[greek] : one.field === greek));
    return part?.columns.length
      ? call("BOOK", part.range, output, undefined, constant([[...part.columns]]))
      : part?.range;
  };
  return { A: operand("gammas", "A"), B: operand("deltas", "B") };
}

/** Each row's P&L. `shifts` are the moves that each factor's deltas and gammas are quoted for. */
function pnlsByRow(
  { headings, positions }: Portfolio,
  { factors }: ExplainedSolution,
  labels: readonly string[],
  shifts: Record<"A" | "B", (number | undefined)[]>,
): PositionPnl[] {
  const shocks = new Map(factors.map(({ name, shock }) => [keyOf(name), shock]));
  const quoted = new Map(
    labels.map((label, i) => {
      const shock = shocks.get(keyOf(label)) ?? 0;
      return [keyOf(label), { forDeltas: shock / (shifts.B[i] ?? 1), forGammas: shock / (shifts.A[i] ?? 1) }];
    }),
  );
  const shockOf = (factor: string) => quoted.get(keyOf(factor)) ?? { forDeltas: 0, forGammas: 0 };
  return positions.map((position) => ({
    labels: Object.fromEntries(headings.map((heading, j) => [heading, position.labels[j]])),
    pnl: pnlOfPosition(position, shockOf) + 0,
  }));
}

export function greeksBookOf(
  survey: Survey,
  units: readonly Unit[],
  parts: readonly BookPart[],
  chosen: Moves & Pick<Spec, "factors" | "multiples">,
): StudyBook {
  const quoted = quotedOperands(parts);
  const [isTable, drops] = [parts[0].field === "table", parts.some(({ dropsMissing }) => dropsMissing)];
  const greeks = {
    deltas: parts.find((part) => part.deltas)?.deltas,
    gammas: parts.find((part) => part.gammas)?.gammas,
  };
  const { names } = survey.factors.namedBy(greeks.deltas, greeks.gammas);
  const aligned = alignBook(greeks, survey.factors.namedBy(greeks.deltas, greeks.gammas));
  const labels = units.map((_, i) => labelOf(names, i));
  const held = heldIn(aligned);
  const [headings, currencies, unread, blank] = (["headings", "currencies", "unread", "blank"] as const).map((key) =>
    distinct(parts.flatMap((part) => part[key])),
  );
  const { gammas, deltas } = aligned;
  const multiples = new Set(headings.map(multipleIn));
  const multiple = (chosen.multiples === "read" && multiples.size === 1 && [...multiples][0]) || 1;

  const moves = [...new Set(held.map((i) => units[i].family))].map((family) => {
    const members = held.filter((i) => units[i].family === family);
    const usual = presumed(family, {
      headings,
      hasDeskGammas: isTable && members.some((i) => gammas && at(gammas, i, i)),
      isFraction: units[members[0]].scale === 100,
      isDifferenced: survey.marketIs === "prices",
    });
    const largest = members.reduce((best, i) => (Math.abs(deltas[i]) > Math.abs(deltas[best]) ? i : best));
    return { family, key: chosen[MOVE_KEYS[family]] || usual, isAsked: !usual, largest };
  });
  const keyOf = (family: Family) => moves.find((move) => move.family === family)?.key ?? chosen[MOVE_KEYS[family]];
  const shiftsOf = (part: "A" | "B") =>
    units.map(({ family, scale }) => {
      const move = moveOf(family, keyOf(family));
      const size = (part === "A" && move?.gammaSize) || move?.size;
      return move && (size ? size / scale : 1) / (part === "A" ? Math.sqrt(multiple) : multiple);
    });

  const isCut = chosen.factors === "held" && survey.names !== undefined && held.length < units.length;
  const convert = (part: "A" | "B", noun: string) => {
    const [given, shifts] = [quoted[part], shiftsOf(part)];
    const rows = shifts.flatMap((shift, i) => (shift ? [[labels[i], shift]] : []));
    const isOne = !parts.some(({ hasMixedMoves }) => hasMixedMoves) && shifts.every((shift) => shift === shifts[0]);
    const shift: Operand = isOne
      ? shifts[0] === 1
        ? undefined
        : shifts[0]
      : step(`The move that the ${noun} are for`, constant(rows));
    const clean =
      given &&
      step(
        `The ${noun}, for a move of 1`,
        call("POSITIONS", given, part, survey.given, shift, drops ? "drop" : undefined),
        { isWide: part === "A" },
      );
    return { clean, operand: isCut || drops || shift !== undefined ? clean : given };
  };
  const [A, B] = [convert("A", "gammas"), convert("B", "deltas")];
  const isPrice = (i: number) => units[i].family === "price";
  const isCrossed =
    keyOf("price") === "cashPercent" &&
    held.some((i) => held.some((j) => gammas && at(gammas, i, j) && isPrice(i) !== isPrice(j)));
  const problem = isCrossed
    ? "Cross gammas between a price and another kind of factor need every Greek on prices to be for one move. Choose 100% or 1%."
    : undefined;
  const examples = moves.flatMap(({ largest: i }) => {
    const [shift, { scale, suffix }] = [shiftsOf("B")[i], units[i]];
    const made = shift && deltas[i] / shift / scale;
    return made ? `${labels[i]} up 1${suffix} ${made < 0 ? "loses" : "makes"} ${formatFigure(Math.abs(made))}` : [];
  });
  const formulas = {
    operands: { A: A.operand, B: B.operand },
    laidOut: { A: gammas && A.clean, B: deltas.some(Boolean) ? B.clean : undefined },
  };
  const quotingWords = moves.map(
    ({ family, key }) => `Greeks on ${FAMILY_WORDS[family]} are for ${moveOf(family, key)?.words}.`,
  );
  const { portfolio } = parts[0];
  return {
    greeks: !problem && moves.every(({ key }) => key) ? formulas : undefined,
    problem,
    sourceLines: () => [
      ...parts.map(({ field, range }): [string, string] => [FIELD_LABELS[field], originOf(range)]),
      ["Greeks", quotingWords.join(" ") || "None"],
    ],
    solve: (calculate, valuation) => solveByGreeks(calculate, formulas, valuation),
    positionPnls: (solution) =>
      portfolio
        ? pnlsByRow(portfolio, solution, labels, { A: shiftsOf("A"), B: shiftsOf("B") })
        : pnlsByFactor(solution),
    held,
    labels,
    hasNames: names !== undefined,
    moves,
    examples,
    cautions: cautionsOf({
      ...{ headings, currencies, unread, blank },
      reconciliation: parts.find((part) => part.reconciliation)?.reconciliation,
      units: held.map((i) => units[i]),
      labels: held.map((i) => labels[i]),
      rates: keyOf("rate"),
      unscaled: multiple === 1 ? headings.find(multipleIn) : undefined,
    }),
    currency: currencies.length === 1 ? currencies[0] : undefined,
  };
}
