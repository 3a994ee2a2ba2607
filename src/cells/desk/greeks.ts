// A desk table as deltas and gammas: its positions, added up by factor.
import { distinct, type Given } from "../../analysis/inputs/factors";
import { limitFactors } from "../../analysis/inputs/limits";
import type { Square } from "../../analysis/inputs/square";
import type { Vector } from "../../analysis/inputs/vector";
import { totalDeltas, totalGammas } from "../../analysis/portfolio/portfolio";
import { refuse } from "../../engine/failure";
import { listOf } from "../../engine/wording";
import { describe, mayBeBlank, where, type Cell } from "../grid";
import { nameAt } from "../read/expected";
import { placeOf, type Read } from "../reading";
import { rowWithTwoDeltas } from "./basisPoints";
import type { Desk } from "./header";
import { isBasisPointValue, type Greek } from "./measures";
import { deltaColumns, factorsByRow, readPortfolio, type Keep } from "./portfolio";
import { deskReading } from "./table";

const COLUMNS_OF: Record<"delta" | "gamma", Greek[]> = {
  delta: ["delta", "vega"],
  gamma: ["gamma", "cross gamma", "volga", "vanna"],
};

export function refuseOtherGreek(argument: string, wanted: "delta" | "gamma", headings: readonly Cell[]): never {
  const fix = wanted === "gamma" ? "Leave it out for a linear book, or check" : "Check";
  return refuse(
    `${argument} takes ${wanted}s, but is headed ${listOf(headings.map(describe))}. ${fix} the order of the arguments.`,
  );
}

export const hasGreek = ({ greeks }: Desk, wanted: "delta" | "gamma") =>
  COLUMNS_OF[wanted].some((greek) => greek in greeks);

function requireOneColumn({ range, header, greeks, rivals }: Desk, greek: Greek): void {
  const both = [greeks[greek], rivals[greek]].flatMap((j) => j ?? []);
  if (both.length < 2) return;
  const [one, other] = both.map((j) => `${describe(range.cells[header][j])} in ${placeOf(range, "columns", [j])}`);
  const reason = `${range.name} has two columns for ${greek}: ${one} and ${other}.`;
  if (greek in COLUMNS_OF) refuse(reason, "nameOneColumn");
  refuse(`${reason} Keep one.`);
}

function columnsFor(desk: Desk, wanted: "delta" | "gamma"): number[] {
  const { range, header, greeks } = desk;
  if (!hasGreek(desk, wanted))
    refuseOtherGreek(
      range.name,
      wanted,
      Object.values(greeks).map((j) => range.cells[header][j]),
    );
  for (const greek of COLUMNS_OF[wanted]) requireOneColumn(desk, greek);
  return COLUMNS_OF[wanted].flatMap((greek) => greeks[greek] ?? []);
}

const ALL: Keep = () => true;

function listed(desk: Desk, keep: Keep): Pick<Given, "argument" | "repeats"> & { names: string[] } {
  const all = factorsByRow(desk).flat().filter(keep);
  const names = distinct(all);
  return { argument: desk.range.name, names, repeats: names.length < all.length };
}

/** Says so if the positions that are kept have both DV01s and other deltas, which are not for the same move. */
function mixedMovesIn(desk: Desk, keep: Keep): string | undefined {
  const { range, header, rows, factor } = desk;
  const columns = deltaColumns(desk);
  if (columns.length < 2) return undefined;
  const kept = rows.filter((i) => keep(nameAt(range, i, factor)));
  const headingsIn = (some: readonly number[]) =>
    columns.filter((j) => some.some((i) => !mayBeBlank(range.cells[i][j]))).map((j) => range.cells[header][j]);
  const row = rowWithTwoDeltas(range, kept, columns);
  if (row !== undefined)
    refuse(
      `${where(range, row, factor)}: ${describe(range.cells[row][factor])} has an amount under ` +
        `${headingsIn([row]).map(describe).join(" and under ")}. If they are risks to two factors, give each its own row.`,
      "nameOneColumn",
    );
  const used = headingsIn(kept);
  return used.length > 1 && !isBasisPointValue(used[0])
    ? `${range.name} has ${listOf(used.slice(1).map(describe))} beside ${describe(used[0])}, and they are for different moves.`
    : undefined;
}

/** `keep` leaves factors out, and their cells unread. */
export function deskDeltas(desk: Desk, keep = ALL): Read<Vector> {
  const reading = deskReading(desk, desk.isLadder ? desk.amounts : [...columnsFor(desk, "delta"), ...desk.basisPoints]);
  const given = listed(desk, keep);
  const mixedMoves = mixedMovesIn(desk, keep);
  return { ...given, values: totalDeltas(readPortfolio(desk, ["delta"], keep), given.names), mixedMoves, reading };
}

export function deskGammas(desk: Desk, keep = ALL): Read<Square> {
  const reading = deskReading(desk, columnsFor(desk, "gamma"));
  const given = listed(desk, keep);
  limitFactors(given.argument, given.names.length);
  return { ...given, matrix: totalGammas(readPortfolio(desk, ["gamma"], keep), given.names), reading };
}
