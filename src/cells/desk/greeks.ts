// The rows of a desk table as deltas and gammas. Vega, volga and vanna belong to the factor "<name> vol".
import { distinct, keyOf, type Given } from "../../analysis/inputs/factors";
import { namesVolatility } from "../../analysis/inputs/kinship";
import type { Square } from "../../analysis/inputs/square";
import { requireSymmetric } from "../../analysis/inputs/symmetry";
import type { Vector } from "../../analysis/inputs/vector";
import { refuse } from "../../engine/failure";
import { listOf, quote } from "../../engine/wording";
import { fromRows } from "../../linalg/matrix";
import { describe, mayBeBlank, where, type Cell } from "../grid";
import { nameAt } from "../read/expected";
import { squareOfPairs, type Pair } from "../read/list";
import { placeOf, type Read } from "../reading";
import { numberAt } from "../text/numbers";
import { isHolderHeading } from "../text/positions";
import type { Desk } from "./header";
import type { Greek } from "./measures";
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

/** One row of the table. */
interface Position {
  readonly row: number;
  readonly name: string;
  readonly vol: string;
  /** Undefined unless the row is a cross gamma. */
  readonly second: string | undefined;
  readonly trade: string;
}

function positionsOf({ range, header, rows, factor, second, trade, greeks, expected }: Desk): Position[] {
  const holders = range.cells[header].flatMap((heading, j) => (j === trade || isHolderHeading(heading) ? [j] : []));
  return rows.map((row) => {
    const line = range.cells[row];
    const name = nameAt(range, row, factor);
    const other = second === undefined || mayBeBlank(line[second]) ? name : nameAt(range, row, second);
    // Beside a delta, the vega of an option on the VIX is to the VIX's own volatility.
    const isVol =
      /\svol$/i.test(name) || (mayBeBlank(line[greeks.delta ?? -1]) && expected.has(name) && namesVolatility(name));
    const vol = isVol && !expected.has(`${name} vol`) ? name : `${name} vol`;
    return {
      row,
      name,
      vol,
      second: keyOf(other) === keyOf(name) ? undefined : other,
      trade: holders.map((j) => line[j] || "").join("\n"),
    };
  });
}

const isFilled = ({ range, greeks }: Desk, row: number, ...some: Greek[]) =>
  some.some((greek) => !mayBeBlank(range.cells[row][greeks[greek] ?? -1]));

/** The factors of each row. A and B name the same ones, so that a table passed as both matches itself. */
export function factorsByRow(desk: Desk): string[][] {
  const hasSpot = "delta" in desk.greeks || "gamma" in desk.greeks;
  return positionsOf(desk).map(({ row, name, vol, second }) => [
    ...(hasSpot || isFilled(desk, row, "vanna", "cross gamma") ? [name] : []),
    ...(second === undefined ? [] : [second]),
    ...(isFilled(desk, row, "vega", "volga", "vanna") || (!hasSpot && !second) ? [vol] : []),
  ]);
}

function listed(
  desk: Desk,
  keep: (name: string) => boolean,
): Pick<Given, "argument" | "repeats"> & { names: string[] } {
  const all = factorsByRow(desk).flat().filter(keep);
  const names = distinct(all);
  return { argument: desk.range.name, names, repeats: names.length < all.length };
}

function valueOf({ range, greeks }: Desk, row: number, greek: Greek): number {
  const column = greeks[greek];
  return column === undefined ? 0 : numberAt(range, row, column);
}

const ALL = () => true;

/** `keep` leaves factors out, and their cells unread. */
export function deskDeltas(desk: Desk, keep: (name: string) => boolean = ALL): Read<Vector> {
  const reading = deskReading(desk, columnsFor(desk, "delta"));
  const given = listed(desk, keep);
  const sums = new Map(given.names.map((name) => [keyOf(name), 0]));
  const seen = new Set<string>();
  for (const { row, name, vol, second, trade } of positionsOf(desk)) {
    for (const [factor, greek] of [
      [name, "delta"],
      [vol, "vega"],
    ] as const) {
      const value = keep(factor) ? valueOf(desk, row, greek) : 0;
      if (!value) continue;
      const entry = `${trade}\n${keyOf(factor)}\n${value}`;
      if (second !== undefined && seen.has(entry)) {
        refuse(
          `${where(desk.range, row, desk.greeks[greek] ?? 0)}: the ${greek} of ${quote(factor)} stands again beside a ` +
            "cross gamma. Blank it if it is a repeat, or give it a row of its own.",
        );
      }
      seen.add(entry);
      sums.set(keyOf(factor), (sums.get(keyOf(factor)) ?? 0) + value);
    }
  }
  return { ...given, values: Float64Array.from(sums.values()), reading };
}

function pairsOf(desk: Desk, { row, name, vol, second }: Position, keep: (name: string) => boolean): Pair[] {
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
    .map(([greek, one, other]) => ({ names: [one, other], value: valueOf(desk, row, greek), row }));
}

/** The rows a, b and b, a are two halves of one entry within a trade, and are added up across trades. */
function sumTrades(desk: Desk, trades: ReadonlyMap<string, Pair[]>): Pair[] {
  return [...trades.values()].flatMap((pairs) => {
    const halves = new Map<string, Pair>();
    const keyFor = (names: readonly string[]) => names.map(keyOf).join("\n");
    for (const pair of pairs)
      halves.set(keyFor(pair.names), { ...pair, value: pair.value + (halves.get(keyFor(pair.names))?.value ?? 0) });
    return [...halves].flatMap(([key, pair]) => {
      const names = [pair.names[1], pair.names[0]] as const;
      const mirror = halves.get(keyFor(names));
      if (mirror === pair) return [pair];
      if (!mirror?.value) return [pair, { ...pair, names }];
      if (!pair.value) return [];
      if (key < keyFor(names))
        requireSymmetric(
          desk.range.name,
          fromRows([
            [0, pair.value],
            [mirror.value, 0],
          ]),
          pair.names,
        );
      return [{ ...pair, value: pair.value / 2 + mirror.value / 2 }];
    });
  });
}

export function deskGammas(desk: Desk, keep: (name: string) => boolean = ALL): Read<Square> {
  const reading = deskReading(desk, columnsFor(desk, "gamma"));
  const given = listed(desk, keep);
  const trades = new Map<string, Pair[]>();
  for (const position of positionsOf(desk)) {
    if (!trades.has(position.trade)) trades.set(position.trade, []);
    trades.get(position.trade)?.push(...pairsOf(desk, position, keep));
  }
  const { matrix } = squareOfPairs(
    given.argument,
    sumTrades(desk, trades),
    (earlier, { value }) => earlier + value,
    given.names,
  );
  return { ...given, matrix, reading };
}
