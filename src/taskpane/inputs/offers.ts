// What in a newly opened file could be the market data or the book. These are offers: nothing is used until it is chosen.
import type { Cell, Grid } from "../../cells/grid";
import { ErstError } from "../../engine/failure";
import { count, listOf, quote } from "../../engine/wording";
import { addressOf } from "../../sheets/address";
import { area, type Area } from "../../sheets/area";
import { blocksOf, cut } from "../../sheets/blocks";
import type { Calculator } from "../../sheets/expression";
import type { Workbook } from "../../sheets/workbook";
import type { Settings } from "../settings";

export interface Offer {
  /** What the cells are taken for. */
  readonly what: string;
  readonly address: string;
  readonly role: "market" | "book";
  readonly changes: Partial<Settings>;
}

interface Block {
  readonly sheet: string;
  readonly area: Area;
  readonly cells: Grid;
}

const MOST_BLOCKS = 60;
const MOST_OFFERS = 5;
const FEWEST_DATES = 10;
/** A larger table under the factors' names is data, not a few lines of amounts. */
const MOST_LINES_OF_AMOUNTS = 8;

const isNumber = (cell: Cell) => typeof cell === "number";

/** Undefined if the readers refuse it. */
const tried = <T>(work: Promise<T>) =>
  work.catch((error: unknown) => (error instanceof ErstError ? undefined : Promise.reject(error)));

async function asMarket(
  calculate: Calculator,
  block: Block,
): Promise<(Offer & { names?: readonly string[] }) | undefined> {
  const { cells } = block;
  const address = addressOf(block);
  const offer = (what: string, source: Settings["source"], others: Partial<Settings> = {}) =>
    ({ what, address, role: "market", changes: { source, market: address, stressedSigma: "", ...others } }) as const;
  const sigma =
    Math.abs(cells.length - cells[0].length) <= 3 &&
    (await tried(calculate.preview("covariance", { sigma: cells }, undefined)));
  if (sigma && sigma.checkup.size > 1 && !sigma.checkup.definiteness.startsWith("indefinite")) {
    // Correlations would pass for a Σ in which everything moves by 100%.
    if (sigma.vols.values.every((vol) => Math.abs(vol - 1) < 1e-6)) return undefined;
    const { names } = sigma.vols;
    return {
      ...offer(`Covariance of ${names ? listOf(names, 3) : count(sigma.checkup.size, "factor")}`, "sigma"),
      names,
    };
  }
  if (cells.length < FEWEST_DATES) return undefined;
  const returns = await tried(calculate.preview("returns", { history: cells }, undefined));
  if (returns) return returns.span && offer(`Returns on ${count(returns.kept, "date")}`, "returns");
  const levels = (kind: string) => tried(calculate.preview("prices", { levels: cells, kind: [[kind]] }, undefined));
  const prices = await levels("simple");
  const history = prices ?? (await levels("diff"));
  if (!history?.span) return undefined;
  const what = `${prices ? "Prices" : "Levels that reach zero or less,"} on ${count(history.kept, "date")}`;
  return offer(what, "prices", prices ? {} : { kind: "diff" });
}

function asDeskTable(block: Block): Offer[] {
  const headings =
    block.cells.slice(0, 3).find((row) => row.filter((cell) => typeof cell === "string").length > 1) ?? [];
  const [deltas, gammas] = [/delta/i, /gamma/i].map((greek) =>
    headings.slice(1).some((cell) => greek.test(String(cell))),
  );
  const address = addressOf(block);
  const changes = { deltas: deltas ? address : "", gammas: gammas ? address : "" };
  const what = `A book's ${[deltas && "deltas", gammas && "gammas"].filter(Boolean).join(" and ")}`;
  return deltas || gammas ? [{ what, address, role: "book", changes }] : [];
}

/** Rows of numbers under a covariance's own names, and columns beside them, in its order. */
function amountsFor(names: readonly string[], { sheet, area: whole, cells }: Block): Offer[] {
  return [false, true].flatMap((flipped) => {
    const lines = flipped ? cells[0].map((_, j) => cells.map((row) => row[j])) : cells;
    const start = lines[0].findIndex((_, j) => names.every((name, k) => String(lines[0][j + k]).trim() === name));
    if (start < 0 || lines.length > MOST_LINES_OF_AMOUNTS) return [];
    return lines.flatMap((line, i): Offer[] => {
      const label = line[start - 1];
      if (!line.slice(start, start + names.length).every(isNumber) || names.includes(String(label)) || i === 0)
        return [];
      const area = flipped
        ? { row: whole.row + start, column: whole.column + i, height: names.length, width: 1 }
        : { row: whole.row + i, column: whole.column + start, height: 1, width: names.length };
      const address = addressOf({ sheet, area });
      const what = `${typeof label === "string" ? quote(label) : "Amounts"} as the book's deltas`;
      return [{ what, address, role: "book", changes: { deltas: address, gammas: "" } }];
    });
  });
}

export async function findOffers(
  workbook: Workbook,
  sheets: readonly string[],
  calculate: Calculator,
  signal: AbortSignal,
): Promise<Offer[]> {
  const blocks: Block[] = [];
  for (const sheet of sheets) {
    const cells = (await tried(workbook.read({ kind: "area", sheet, area: area("A:XFD") }, signal))) ?? [[null]];
    blocks.push(...blocksOf(cells).map((area) => ({ sheet, area, cells: cut(cells, area) })));
  }
  const size = ({ area }: Block) => area.height * area.width;
  const likely = blocks
    .filter(({ area, cells }) => area.height > 1 && area.width > 1 && cells.some((row) => row.some(isNumber)))
    .sort((a, b) => size(b) - size(a))
    .slice(0, MOST_BLOCKS);
  const [markets, books]: Offer[][] = [[], []];
  for (const block of likely) {
    const market = await asMarket(calculate, block);
    if (!market) books.push(...asDeskTable(block));
    else markets[market.changes.source === "sigma" ? "unshift" : "push"](market);
    const names = market?.names;
    if (names) books.push(...likely.flatMap((other) => amountsFor(names, other)));
  }
  const distinct = new Map(books.map((offer) => [offer.address, offer]));
  return [...markets.slice(0, MOST_OFFERS), ...[...distinct.values()].slice(0, MOST_OFFERS)];
}
