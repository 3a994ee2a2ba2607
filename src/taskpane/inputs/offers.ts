// What in a newly opened file could be the market data or the book. These are offers: nothing is used until it is chosen.
import { nameRates } from "../../analysis/factors/names";
import type { Kind } from "../../analysis/history/returns";
import { greekOf } from "../../cells/desk/measures";
import type { Cell, Grid } from "../../cells/grid";
import { count, listOf, quote } from "../../engine/wording";
import type { Settings } from "../../settings/settings";
import { addressOf } from "../../sheets/address";
import { area, type Area } from "../../sheets/area";
import { blocksOf, cut } from "../../sheets/blocks";
import { tried, type Calculator } from "../../sheets/expression";
import type { Workbook } from "../../sheets/workbook";
import { headerOf } from "../../study/book/bookFields";
import { recogniseSigma } from "../../study/market/recognise";

export interface Offer {
  /** What the cells are taken for. */
  readonly what: string;
  readonly address: string;
  readonly role: "market" | "book";
  readonly changes: Partial<Settings>;
}

interface FilledBlock {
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

type Recognised = Pick<Offer, "what"> & Pick<Settings, "marketIs"> & { changes?: "diff"; names?: readonly string[] };

async function asSigma(calculate: Calculator, cells: Grid): Promise<Recognised | undefined> {
  const sigma = await recogniseSigma(calculate, cells);
  if (!sigma || sigma.size < 2 || sigma.isIndefinite || sigma.holdsCorrelations) return undefined;
  const { names, size } = sigma;
  return { what: `Covariance of ${names ? listOf(names, 3) : count(size, "factor")}`, marketIs: "sigma", names };
}

export async function recogniseMarket(calculate: Calculator, cells: Grid): Promise<Recognised | undefined> {
  const sigma = await asSigma(calculate, cells);
  if (sigma || cells.length < FEWEST_DATES) return sigma;
  const read = (kind?: Kind) => tried(calculate.preview("history", { history: cells }, { kinds: kind && [kind] }));
  const returns = await read();
  if (returns) return returns.span && { what: `Returns on ${count(returns.kept, "date")}`, marketIs: "returns" };
  const look = await tried(calculate.preview("survey", { market: cells, kinds: null }, { marketIs: "prices" }));
  const isYields = nameRates(look?.names ?? []).some(Boolean);
  const prices = look && (await read(isYields ? "diff" : "simple"));
  const history = prices ?? (look && (await read("diff")));
  if (!history?.span) return undefined;
  const what = `${isYields ? "Levels" : prices ? "Prices" : "Levels that reach zero or less,"} on ${count(history.kept, "date")}`;
  return { what, marketIs: "prices", ...(!prices && { changes: "diff" }) };
}

async function asMarket(
  calculate: Calculator,
  block: FilledBlock,
): Promise<(Offer & Pick<Recognised, "names">) | undefined> {
  const found = await recogniseMarket(calculate, block.cells);
  if (!found) return undefined;
  const { what, names, marketIs, changes = "auto" } = found;
  const address = addressOf(block);
  return { what, names, address, role: "market", changes: { marketIs, changes, market: address } };
}

const AMOUNT = /delta|exposure|market value|^position/i;

function asDeskTable(block: FilledBlock): Offer[] {
  const headings = headerOf(block.cells.slice(0, 3)).slice(1);
  const greeks = headings.map((heading) => greekOf(heading)?.greek);
  const deltas =
    greeks.some((greek) => greek === "delta" || greek === "vega") || headings.some((heading) => AMOUNT.test(heading));
  const gammas = greeks.some((greek) => greek?.endsWith("gamma"));
  const address = addressOf(block);
  const what = `A book's ${[deltas && "deltas", gammas && "gammas"].filter(Boolean).join(" and ")}`;
  return deltas || gammas ? [{ what, address, role: "book", changes: { book: "table", table: address } }] : [];
}

/** Rows of numbers under a covariance's own names, and columns beside them, in its order. */
function amountsFor(names: readonly string[], { sheet, area: whole, cells }: FilledBlock): Offer[] {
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
      return [{ what, address, role: "book", changes: { book: "greeks", deltas: address, gammas: "" } }];
    });
  });
}

export async function findOffers(
  workbook: Workbook,
  sheets: readonly string[],
  calculate: Calculator,
  signal: AbortSignal,
): Promise<Offer[]> {
  const blocks: FilledBlock[] = [];
  for (const sheet of sheets) {
    const cells = (await tried(workbook.read({ kind: "area", sheet, area: area("A:XFD") }, signal))) ?? [[null]];
    blocks.push(...blocksOf(cells).map((area) => ({ sheet, area, cells: cut(cells, area) })));
  }
  const size = ({ area }: FilledBlock) => area.height * area.width;
  const likely = blocks
    .filter(({ area, cells }) => area.height > 1 && area.width > 1 && cells.some((row) => row.some(isNumber)))
    .sort((a, b) => size(b) - size(a))
    .slice(0, MOST_BLOCKS);
  const [markets, books]: Offer[][] = [[], []];
  for (const block of likely) {
    const market = await asMarket(calculate, block);
    if (!market) books.push(...asDeskTable(block));
    else markets[market.changes.marketIs === "sigma" ? "unshift" : "push"](market);
    const names = market?.names;
    if (names) books.push(...likely.flatMap((other) => (other === block ? [] : amountsFor(names, other))));
  }
  const distinct = new Map(books.map((offer) => [offer.address, offer]));
  return [...markets.slice(0, MOST_OFFERS), ...[...distinct.values()].slice(0, MOST_OFFERS)];
}
