// Getting data in.
import { heldFactorsMissingFrom, nonzeroIn } from "../analysis/inputs/book";
import type { Factors } from "../analysis/inputs/factors";
import { chooseNames } from "../analysis/pick";
import { heldDeltas, heldGammas } from "../analysis/portfolio/heldGreeks";
import { deltasPerUnit, gammasPerUnit } from "../analysis/portfolio/shifts";
import { DESCRIBERS } from "../cells/describeAs";
import { deskDeltas, deskGammas } from "../cells/desk/greeks";
import { factorsByRow, readPortfolio } from "../cells/desk/portfolio";
import { reconciliationWords } from "../cells/desk/reconciliation";
import { locateDeltas, readHeadings, requireDesk } from "../cells/desk/table";
import { isOmitted, type Grid, type Range } from "../cells/grid";
import { factorsIn, locateData, namesAlone, readWanted } from "../cells/read/anyData";
import { readDeltas, readGammas, type GivenGammas } from "../cells/read/book";
import { hintedBy } from "../cells/read/expected";
import { readJoint } from "../cells/read/model";
import { readKeyword } from "../cells/read/scalars";
import { readAmounts } from "../cells/read/vector";
import { rectangular, writeColumn, writeSquare } from "../cells/write/grids";
import { writePiece } from "../cells/write/pieces";
import { attempt, ErstError, refuse } from "../engine/failure";
import { listOf, quote } from "../engine/wording";
import { passOnError, takingErrors, type Arguments } from "./formula";

export function PICK({ data, names, more }: Arguments<"data" | "names" | "more">): Grid {
  if (isOmitted(names) && isOmitted(more))
    refuse("names is empty. List the factors to keep, or pass a named B, A or Σ.");
  // Numbers in the list, such as tenors, tell the names of the data from its values.
  const found = locateData(data, hintedBy([names, more].flatMap((range) => namesAlone(range))));
  const lists = [names, more].filter((range) => !isOmitted(range)).map((range) => readWanted(range, found.names));
  return writePiece(found.read(chooseNames(found, lists)));
}

function readPart(output: Range): "A" | "B" {
  if (isOmitted(output)) refuse('output is missing. Use "A" for the gammas, or "B" for the deltas.');
  return readKeyword(output, ["A", "B"]);
}

export function BOOK(args: Arguments<"table" | "output" | "shift" | "columns">): Grid {
  const output = readPart(args.output);
  const desk = requireDesk(args.table, readHeadings(args.columns));
  const shift = isOmitted(args.shift) ? undefined : readAmounts(args.shift, hintedBy(factorsByRow(desk).flat()));
  return output === "A"
    ? writeSquare(gammasPerUnit(deskGammas(desk), shift))
    : writeColumn(deltasPerUnit(deskDeltas(desk), shift));
}

/**
 * A book of which every position was dropped would pass for one with no risk. A table's other Greek may still be held,
 * and so may the deltas that go with a matrix or a list of gammas.
 */
function requireSomethingKept(range: Range, output: "A" | "B", given: GivenGammas | undefined, market: Factors): void {
  const dropped = heldFactorsMissingFrom(given, market);
  if (!given || !dropped.length) return;
  const isKept = (name = "") => market.has(name);
  const desk = locateDeltas(range, market);
  const keepsSome = desk
    ? readPortfolio(desk, ["delta", "gamma"], isKept).positions.some(
        ({ deltas, gammas }) => deltas.length + gammas.length,
      )
    : output === "A" || nonzeroIn(given).some((k) => isKept(given.names?.[k]));
  if (!keepsSome)
    refuse(
      `${market.source} lacks every factor that ${range.name} holds (${listOf(dropped.map(quote), 3)}), so no position ` +
        "would be left. Spell them alike, or add their market data.",
    );
}

export function POSITIONS(args: Arguments<"greeks" | "output" | "market" | "shift" | "lacking">): Grid {
  const output = readPart(args.output);
  const dropsLacking = readKeyword(args.lacking, ["refuse", "drop"]) === "drop";
  const market = factorsIn(args.market);
  const quoting = { dropsLacking, shift: isOmitted(args.shift) ? undefined : readAmounts(args.shift, market) };
  const [gammas, deltas] =
    output === "A" ? [readGammas(args.greeks, market)] : [undefined, readDeltas(args.greeks, market)];
  const [A, B] = [gammas && heldGammas(gammas, market, quoting), deltas && heldDeltas(deltas, market, quoting)];
  if (!A && !B) requireSomethingKept(args.greeks, output, gammas ?? deltas, market);
  return A ? writeSquare(A) : B ? writeColumn(B) : [[0]];
}

export const DESCRIBE = takingErrors(({ range, kind, sigma }: Arguments<"range" | "kind" | "sigma">): Grid => {
  const kinds = Object.keys(DESCRIBERS);
  if (isOmitted(kind)) refuse(`kind is missing. Use ${kinds.map(quote).join(", ")}.`);
  const name = readKeyword(kind, kinds);
  const found = attempt(() => {
    const given = { ...range, name };
    for (const one of [given, sigma]) passOnError(one);
    return DESCRIBERS[name](given, name === "sigma" || isOmitted(sigma) ? undefined : readJoint(sigma).sigma.factors);
  });
  if (found instanceof ErstError)
    return [
      ["Read as", "refused"],
      ["Why", found.message],
    ];
  return rectangular([
    ["Read as", found.readAs],
    ["Factors", found.factors, found.names ? listOf(found.names, 12) : "no names, so by position"],
    ["Rows used", found.rowsUsed],
    ...(found.dates
      ? [
          ["First date", found.dates[0]],
          ["Last date", found.dates[1]],
        ]
      : []),
    ...found.passedOver.map(({ place, why }) => ["Passed over", place, why]),
    ...(found.reconciliation ? reconciliationWords(found.reconciliation) : []),
  ]);
});
