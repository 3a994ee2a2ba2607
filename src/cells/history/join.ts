// Series that each have their own rows and dates, put on one calendar.
import { formatDate } from "../../analysis/history/calendar";
import { limitCells } from "../../analysis/inputs/limits";
import { refuse } from "../../engine/failure";
import type { Names } from "../../engine/wording";
import { indices, sum } from "../../linalg/matrix";
import type { Range } from "../grid";

/** Some series that share their rows. */
export interface Block {
  readonly rows: readonly number[];
  /** One for each row. */
  readonly dates: readonly number[] | undefined;
  readonly columns: readonly number[];
  readonly names: readonly string[] | undefined;
  /** How a message refers to it. */
  readonly label: string;
}

/** Where the values of one series are: its column, and its row for each date, or −1. */
export interface Source {
  readonly column: number;
  readonly rows: readonly number[];
}

export interface Joined {
  readonly sources: readonly Source[];
  readonly names: Names;
  readonly dates: readonly number[] | undefined;
}

function sorted({ name }: Range, block: Block, alone: boolean): Block {
  const { rows, dates } = block;
  if (!dates || dates.every((date, t) => t === 0 || date > dates[t - 1])) return block;
  const order = indices(0, rows.length).sort((a, b) => dates[a] - dates[b]);
  const repeat = order.findIndex((k, m) => m > 0 && dates[k] === dates[order[m - 1]]);
  if (repeat > 0) {
    const [first, second] = [order[repeat - 1], order[repeat]];
    refuse(
      `${name} has a duplicate date${alone ? "" : ` for ${block.label}`}: ${formatDate(dates[first])} is in row ` +
        `${rows[first] + 1} and in row ${rows[second] + 1}. Remove one.`,
    );
  }
  return { ...block, rows: order.map((k) => rows[k]), dates: order.map((k) => dates[k]) };
}

/** Daily closes meet on their day, where markets stamp them with different times. */
function byDay(blocks: Block[]): Block[] {
  const stamps = new Set(blocks.flatMap(({ dates }) => dates ?? []));
  if (new Set([...stamps].map(Math.floor)).size === stamps.size) return blocks;
  const daily = blocks.map((block) => ({ ...block, dates: block.dates?.map(Math.floor) }));
  return daily.every(({ dates }) => new Set(dates).size === dates?.length) ? daily : blocks;
}

/** Oldest first, unless there is one block and it is to stay `inRangeOrder`. */
export function join(range: Range, given: readonly Block[], inRangeOrder: boolean): Joined {
  const names = given[0].names && given.flatMap((block) => block.names ?? []);
  if (given.length === 1) {
    const { rows, dates, columns } = inRangeOrder ? given[0] : sorted(range, given[0], true);
    return { sources: columns.map((column) => ({ column, rows })), names, dates };
  }
  const blocks = byDay(given.map((block) => sorted(range, block, false)));
  const dates = [...new Set(blocks.flatMap((block) => block.dates ?? []))].sort((a, b) => a - b);
  limitCells(
    `${range.name}, with a column for each series,`,
    dates.length * sum(blocks.map(({ columns }) => columns.length)),
  );
  const index = new Map(dates.map((date, t) => [date, t]));
  const own = new Set(blocks[0].dates);
  const sources = blocks.flatMap((block) => {
    const shared = block.dates?.filter((date) => own.has(date)).length ?? 0;
    if (2 * shared < Math.min(own.size, block.rows.length)) {
      refuse(
        `${range.name}: ${block.label} has few dates in common with ${blocks[0].label}. Check that they cover one ` +
          "period, on one calendar.",
      );
    }
    const rows = Array<number>(dates.length).fill(-1);
    block.dates?.forEach((date, t) => (rows[index.get(date) ?? 0] = block.rows[t]));
    return block.columns.map((column) => ({ column, rows }));
  });
  return { sources, names, dates };
}
