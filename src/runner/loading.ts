// A study's data, from its files or rows. Each range gets a sheet, to which the formulas of a live report can refer.
import { toRange } from "../cells/grid";
import { refuse } from "../engine/failure";
import { count } from "../engine/wording";
import { FILE_DATA_KEYS, type FileDataKey } from "../settings/studyFile";
import { SheetBuilder } from "../sheets/builder";
import { tried, type Calculator } from "../sheets/expression";
import { dressDays } from "../sheets/looks";
import type { SheetPlan } from "../sheets/plan";
import type { StudyData } from "../study/data";
import { Files, inFile, type LoadedCells } from "./files";
import type { StudyRequest } from "./request";

const SHEET_NAMES: Record<FileDataKey, string> = {
  market: "Market",
  book: "Book",
  deltas: "Deltas",
  gammas: "Gammas",
  kinds: "Kinds",
  mean: "Mean",
  stressedSigma: "Stressed covariance",
  shocks: "Shocks",
  blocks: "Blocks",
};

export interface LoadedSource extends LoadedCells {
  readonly key: FileDataKey;
  /** How messages and the report refer to it. */
  readonly origin: string;
  readonly suffix?: string;
}

/** Reads every file. Nothing in them is understood yet, since that depends on how the workbooks count their dates. */
export async function loadSources(files: Files, { options, isFromPane }: StudyRequest): Promise<LoadedSource[]> {
  const loaded: LoadedSource[] = [];
  for (const key of Object.keys(FILE_DATA_KEYS) as FileDataKey[]) {
    const given = key === "market" ? (options.market ?? []) : [{ source: options[key], suffix: undefined }];
    for (const { source, suffix } of given) {
      if (Array.isArray(source)) {
        const { cells } = toRange(key, source);
        loaded.push({ key, suffix, cells, origin: `The rows given as ${key}`, cautions: [], notes: [] });
      } else if (typeof source === "string") {
        const reading = files.cellsOf(source, options.encoding);
        const cells = await (key === "blocks" && isFromPane ? tried(reading) : reading);
        if (cells) loaded.push({ ...cells, key, suffix, origin: source });
      }
    }
  }
  return loaded;
}

/** Joins several histories of prices on the dates that all of them have. */
async function joined(calculate: Calculator, [first, ...others]: readonly LoadedSource[]): Promise<LoadedSource> {
  if (first.suffix)
    refuse(`A suffix is for the names of a history that is joined to another, and ${first.origin} is the first.`);
  let whole = first;
  for (const next of others) {
    const cells = await inFile(`Joining ${whole.origin} (the first) and ${next.origin} (the second)`, () =>
      calculate.formula("JOIN", [whole.cells, next.cells, [[next.suffix ?? null]]]),
    );
    whole = { ...whole, cells, origin: `${whole.origin} and ${next.origin}` };
  }
  return whole;
}

/** Joining daily prices to weekly ones keeps a fifth of the dates. */
const FEWEST_KEPT = 0.22;

export interface LoadedData {
  readonly data: StudyData;
  /** The sheets that hold it. */
  readonly sheets: readonly SheetPlan[];
  readonly notes: readonly string[];
}

export async function dataOf(calculate: Calculator, sources: readonly LoadedSource[]): Promise<LoadedData> {
  const histories = sources.filter(({ key }) => key === "market");
  const all = [
    ...(histories.length ? [await joined(calculate, histories)] : []),
    ...sources.filter(({ key }) => key !== "market"),
  ];
  const placed = all.map(({ key, cells, origin }) => {
    const sheet = new SheetBuilder(SHEET_NAMES[key], [14], calculate);
    const range = dressDays(sheet.put("A1", cells));
    return {
      plan: sheet.plan,
      entry: [FILE_DATA_KEYS[key], { text: range.text, value: range.value, origin }] as const,
    };
  });
  const [shared, longest] = [[all[0]], histories].map((some) => Math.max(...some.map(({ cells }) => cells.length - 1)));
  const joining = histories.length > 1 ? [`The histories have ${count(shared, "date")} in common.`] : [];
  const thinned =
    joining.length && shared < FEWEST_KEPT * longest
      ? [
          `The join keeps only ${count(shared, "date")} of the ${count(longest, "row")} in the longest history. Check that all are of one frequency, and leave out any that the book does not need.`,
        ]
      : [];
  return {
    data: {
      ...Object.fromEntries(placed.map(({ entry }) => entry)),
      cautions: [...sources.flatMap(({ cautions }) => cautions), ...thinned],
    },
    sheets: placed.map(({ plan }) => plan),
    notes: [...sources.flatMap(({ notes }) => notes), ...joining],
  };
}
