// From what the user picked to a Σ, with an account of what was read.
import { Factors } from "../../analysis/inputs/factors";
import { isBlank, toRange, type Grid } from "../../cells/grid";
import { dropGaps, readChanges, readObservations } from "../../cells/history/observations";
import { labelOf } from "../../engine/wording";
import { readLevels } from "../../formulas/histories";
import { call, native, type Calculate, type Expression } from "../../sheets/expression";
import { after, entriesOf } from "../results";
import type { Settings } from "../settings";

export interface HistoryAccount {
  readonly returns: Expression;
  /** Of the rows that were kept. */
  readonly dates: number[] | undefined;
  readonly kept: number;
  readonly dropped: number;
  readonly blanks: number;
  /** Whether an Excel that passes blanks as 0 would read it differently. `returns` guards against that. */
  readonly blanksMatter: boolean;
}

export interface Market {
  readonly sigma: Expression;
  readonly history: HistoryAccount | undefined;
  /** A fresh set to match other ranges to. */
  factors(): Factors;
  readonly labels: string[];
  readonly vols: number[];
  readonly definiteness: string;
  readonly definite: boolean;
  readonly advice: string;
}

async function readHistory(
  calculate: Calculate,
  given: Expression,
  kind: Expression | undefined,
): Promise<HistoryAccount> {
  const cells = await given.value(calculate);
  const kinds = kind && toRange("kind", await kind.value(calculate));
  const keep = (some: Grid) =>
    kinds
      ? dropGaps(readLevels({ levels: toRange("levels", some), kind: kinds }).observations, 2)
      : readChanges(toRange("history", some), 2);
  const { rows: keptRows, dates } = keep(cells);
  const { rows, columns } = readObservations(toRange("history", cells), "either");
  const blanks = rows.reduce((total, i) => total + columns.filter((j) => isBlank(cells[i][j])).length, 0);

  let blanksMatter = cells.some((row) => row.includes(null));
  try {
    blanksMatter &&= keep(cells.map((row) => row.map((cell) => cell ?? 0))).rows.length !== keptRows.length;
  } catch {
    // Refused with zeros for blanks, so they do matter.
  }
  const guarded = blanksMatter
    ? native(
        [given],
        (text) => `IF(${text}="","",${text})`,
        () => cells,
      )
    : given;
  const returns = kind ? call("RETURNS", guarded, kind) : guarded;
  return { returns, dates, kept: keptRows.length, dropped: rows.length - keptRows.length, blanks, blanksMatter };
}

/** `kind` is for prices. */
export async function readMarket(
  calculate: Calculate,
  source: Settings["source"],
  given: Expression,
  kind?: Expression,
): Promise<Market> {
  const history =
    source === "sigma" ? undefined : await readHistory(calculate, given, source === "prices" ? kind : undefined);
  const sigma = history ? call("COV", history.returns) : given;
  const volColumn = await call("VOLS", sigma).value(calculate);
  const check = await call("CHECK", sigma).value(calculate);
  const entries = entriesOf(volColumn);
  const names = volColumn[0].length > 1 ? entries.map(({ name }) => name) : undefined;
  const [definiteness, atFault, advice] = ["Definiteness", "Factors at fault", "What to do"].map((label) =>
    String(after(check, label)[0]),
  );
  return {
    sigma,
    history,
    factors: () => new Factors("Σ", entries.length, names),
    labels: entries.map((_, i) => labelOf(names, i)),
    vols: entries.map(({ value }) => value),
    definiteness,
    definite: definiteness === "positive definite",
    advice: `At fault: ${atFault}. ${advice}`,
  };
}
