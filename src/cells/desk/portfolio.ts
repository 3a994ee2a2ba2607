// The rows of a desk table as positions. Vega, volga and vanna belong to the factor "<name> vol".
import { namesVolatility } from "../../analysis/factors/names";
import { keyOf } from "../../analysis/inputs/factors";
import { requireSymmetric } from "../../analysis/inputs/symmetry";
import type { Portfolio, Position } from "../../analysis/portfolio/portfolio";
import { refuse } from "../../engine/failure";
import { quote } from "../../engine/wording";
import { fromRows } from "../../linalg/matrix";
import { isError, mayBeBlank, where, type Cell } from "../grid";
import { nameAt } from "../read/expected";
import { filledColumns } from "../read/margins";
import { placeOf } from "../reading";
import { numberAt } from "../text/numbers";
import { isHolderHeading } from "../text/positions";
import type { Desk } from "./header";
import { ladderFactor } from "./ladder";
import type { Greek } from "./measures";

/** The factors that one row speaks of. */
interface RowFactors {
  readonly row: number;
  readonly name: string;
  readonly vol: string;
  /** Undefined unless the row is a cross gamma. */
  readonly second: string | undefined;
}

function factorsOfRows(desk: Desk): RowFactors[] {
  const { range, rows, factor, second, expected } = desk;
  const deltas = deltaColumns(desk);
  return rows.map((row) => {
    const line = range.cells[row];
    const name = nameAt(range, row, factor);
    const other = second === undefined || mayBeBlank(line[second]) ? name : nameAt(range, row, second);
    // Beside a delta, the vega of an option on the VIX is to the VIX's own volatility.
    const isVol =
      /\svol$/i.test(name) || (deltas.every((j) => mayBeBlank(line[j])) && expected.has(name) && namesVolatility(name));
    const vol = isVol && !expected.has(`${name} vol`) ? name : `${name} vol`;
    return { row, name, vol, second: keyOf(other) === keyOf(name) ? undefined : other };
  });
}

/** The column of the deltas, and then those of any DV01s and the like. */
export const deltaColumns = ({ greeks, basisPoints }: Desk): number[] =>
  greeks.delta === undefined ? [] : [greeks.delta, ...basisPoints];

const isFilled = ({ range, greeks }: Desk, row: number, ...some: Greek[]) =>
  some.some((greek) => !mayBeBlank(range.cells[row][greeks[greek] ?? -1]));

/** The factors of each row. A and B name the same ones, so that a table passed as both matches itself. */
export function factorsByRow(desk: Desk): string[][] {
  if (desk.isLadder) return desk.rows.map((i) => desk.amounts.map((j) => ladderFactor(desk, i, j)));
  const hasSpot = "delta" in desk.greeks || "gamma" in desk.greeks;
  return factorsOfRows(desk).map(({ row, name, vol, second }) => [
    ...(hasSpot || isFilled(desk, row, "vanna", "cross gamma") ? [name] : []),
    ...(second === undefined ? [] : [second]),
    ...(isFilled(desk, row, "vega", "volga", "vanna") || (!hasSpot && !second) ? [vol] : []),
  ]);
}

/** Gives a key that is equal for the rows of one trade in one book. */
function tradeKeys({ range, header, trade }: Desk): (row: number) => string {
  const columns = range.cells[header].flatMap((heading, j) => (j === trade || isHolderHeading(heading) ? [j] : []));
  return (row) => columns.map((j) => range.cells[row][j] || "").join("\n");
}

export type Keep = (factor: string) => boolean;

function deltasByRow(desk: Desk, rows: readonly RowFactors[], keep: Keep): Position["deltas"][] {
  const { range, greeks } = desk;
  const [columns, tradeOf, seen] = [deltaColumns(desk), tradeKeys(desk), new Set<string>()];
  return rows.map(({ row, name, vol, second }) => {
    const deltas = [];
    for (const column of greeks.vega === undefined ? columns : [...columns, greeks.vega]) {
      const [factor, greek] = column === greeks.vega ? [vol, "vega"] : [name, "delta"];
      const amount = keep(factor) ? numberAt(range, row, column) : 0;
      if (!amount) continue;
      deltas.push({ factor, amount });
      if (desk.second === undefined) continue;
      const entry = `${tradeOf(row)}\n${keyOf(factor)}\n${amount}`;
      if (second !== undefined && seen.has(entry))
        refuse(
          `${where(range, row, column)}: the ${greek} of ${quote(factor)} stands again beside a cross gamma. ` +
            "Blank it if it is a repeat, or give it a row of its own.",
        );
      seen.add(entry);
    }
    return deltas;
  });
}

function ladderDeltas(ladder: Desk, keep: Keep): Position["deltas"][] {
  return ladder.rows.map((i) =>
    ladder.amounts.flatMap((j) => {
      const factor = ladderFactor(ladder, i, j);
      const amount = keep(factor) ? numberAt(ladder.range, i, j) : 0;
      return amount ? { factor, amount } : [];
    }),
  );
}

function gammasInRow(desk: Desk, { row, name, vol, second }: RowFactors, keep: Keep): Position["gammas"] {
  const { range, greeks } = desk;
  if (isFilled(desk, row, "cross gamma") && (second === undefined || isFilled(desk, row, "gamma"))) {
    const problem =
      second === undefined
        ? 'has no second factor. Name it in a column headed "Factor_2"'
        : "shares its row with a gamma. Give each its own row";
    refuse(`${where(range, row, greeks["cross gamma"] ?? 0)}: this cross gamma ${problem}.`);
  }
  const entries: [Greek, string, string][] = [
    ["gamma", name, second ?? name],
    ["cross gamma", name, second ?? name],
    ["volga", vol, vol],
    ["vanna", name, vol],
  ];
  return entries
    .filter(([greek, one, other]) => isFilled(desk, row, greek) && keep(one) && keep(other))
    .map(([greek, one, other]) => ({ factors: [one, other], amount: numberAt(range, row, greeks[greek] ?? -1) }));
}

/** Within a trade, the rows a, b and b, a state one cross gamma twice. They must agree, and each then counts for half. */
function gammasByRow(desk: Desk, rows: readonly RowFactors[], keep: Keep): Position["gammas"][] {
  const tradeOf = tradeKeys(desk);
  const keyFor = (row: number, one: string, other: string) => `${tradeOf(row)}\n${keyOf(one)}\n${keyOf(other)}`;
  const given = rows.map((row) => gammasInRow(desk, row, keep));
  const totals = new Map<string, number>();
  given.forEach((gammas, k) => {
    for (const { factors, amount } of gammas) {
      const key = keyFor(rows[k].row, ...factors);
      totals.set(key, (totals.get(key) ?? 0) + amount);
    }
  });
  return given.map((gammas, k) =>
    gammas.map(({ factors, amount }) => {
      const [one, other] = factors;
      const [own, mirror] = [keyFor(rows[k].row, one, other), keyFor(rows[k].row, other, one)];
      const [above = 0, below = 0] = [totals.get(own), totals.get(mirror)];
      if (own === mirror || !above || !below) return { factors, amount };
      requireSymmetric(
        desk.range.name,
        fromRows([
          [0, above],
          [below, 0],
        ]),
        factors,
      );
      return { factors, amount: amount / 2 };
    }),
  );
}

/** Reads the Greeks that are `wanted`. `keep` leaves factors out, and their cells unread. */
export function readPortfolio(desk: Desk, wanted: readonly ("delta" | "gamma")[], keep: Keep = () => true): Portfolio {
  const { header, amounts, isLadder, written: range = desk.range } = desk;
  const rows = isLadder ? [] : factorsOfRows(desk);
  const deltas = !wanted.includes("delta") ? [] : isLadder ? ladderDeltas(desk, keep) : deltasByRow(desk, rows, keep);
  const gammas = wanted.includes("gamma") ? gammasByRow(desk, rows, keep) : [];
  const columns = filledColumns(range, desk.rows).filter((j) => !amounts.includes(j));
  const toLabel = (cell: Cell) => (isError(cell) ? cell.code : typeof cell === "boolean" ? String(cell) : cell || null);
  return {
    headings: columns.map((j) => String(toLabel(range.cells[header][j]) ?? placeOf(range, "columns", [j]))),
    positions: desk.rows.map((row, k) => ({
      row,
      labels: columns.map((j) => toLabel(range.cells[row][j])),
      deltas: deltas[k] ?? [],
      gammas: gammas[k] ?? [],
    })),
  };
}
