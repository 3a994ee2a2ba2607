// Amounts in one currency are never added to those in another.
import { ANY_CURRENCY, currenciesIn, isCurrency } from "../../../analysis/vocabulary";
import { refuse } from "../../../engine/failure";
import { listOf } from "../../../engine/wording";
import type { Cell } from "../../grid";
import { isUnit, wordsOf } from "../../text/headings";
import { isWord } from "../../text/numbers";
import { headingOf, sectionsOf, textOf, columnName } from "../ledger";
import { splitWords } from "../measures";
import type { AmountColumn, RowsToAdd } from "./rowsToAdd";

const SYMBOL = /[$€£¥]/;
const IN_TITLE = new RegExp(String.raw`\b[Ii]n ${ANY_CURRENCY}\b|\(${ANY_CURRENCY}\)`);
const OF_THE_AMOUNTS = /^(?:amount|value|delta|risk|result|sensitivity|report(?:ing)?) (?:currency|ccy)$/;

const unique = (texts: readonly string[]) => [...new Set(texts)];
const isCurrencyHeading = (heading: Cell) => /\b(?:currency|ccy|curr?)\b/.test(splitWords(heading));

/** The different currencies of a column that holds nothing else. A rare code counts beside one that is known. */
function codesIn(table: RowsToAdd, j: number): string[] {
  const words = unique(
    table.held
      .map((i) => table.range.cells[i][j])
      .filter(isWord)
      .map((word) => word.trim()),
  );
  const codes = unique(words.map((word) => (isCurrency(word) ? word : word.toUpperCase())));
  const known = codes.filter((code) => isCurrency(code) || /^[$€£¥]$/.test(code)).length;
  if (isCurrencyHeading(headingOf(table, j))) return known || codes.every((code) => code.length === 3) ? codes : [];
  return 2 * known > codes.length && codes.every((code) => code.length <= 3) ? codes : [];
}

/** Whether the heading, its unit, a title or another column says that these amounts are all in one currency. */
function isConverted(table: RowsToAdd, { column, heading }: AmountColumn): boolean {
  const { cells } = table.range;
  const words = splitWords(heading);
  if (/\b(?:local|native|lcy)\b/.test(words)) return false;
  const unit = cells[table.header + 1]?.[column];
  return (
    currenciesIn(words.toUpperCase()).length > 0 ||
    /\b(?:base|reporting|home)\b/.test(words) ||
    SYMBOL.test(String(heading)) ||
    (isUnit(unit) && (isCurrency(unit) || SYMBOL.test(String(unit)))) ||
    cells.slice(0, Math.max(0, table.header)).some((line) => line.some((cell) => IN_TITLE.test(String(cell)))) ||
    table.others.some((j) => OF_THE_AMOUNTS.test(splitWords(headingOf(table, j))) && codesIn(table, j).length === 1)
  );
}

function refuseCurrencies(table: RowsToAdd, place: string, codes: readonly string[], canBeHeaded: boolean): never {
  return refuse(
    `${table.range.name} has several currencies ${place}: ${listOf(codes, 3)}. Convert the amounts to one currency` +
      (canBeHeaded ? ', and then name it in their heading, as in "Delta (USD)".' : "."),
  );
}

export function requireOneCurrency(table: RowsToAdd): void {
  const { cells } = table.range;
  for (const { column } of table.columns) {
    const symbols = unique(table.held.flatMap((i) => SYMBOL.exec(String(cells[i][column]))?.[0] ?? []));
    if (symbols.length > 1) refuseCurrencies(table, `in ${columnName(table, column)}`, symbols, false);
  }
  // Under "Curve", a currency's code only names the curve.
  const namesCurves = (j: number) => j === table.curve && /\bcurve\b/.test(wordsOf(headingOf(table, j)));
  const sections = sectionsOf(table).map((section) => String(textOf(table, section)).trim());
  const mixed = [
    ...table.others
      .filter((j) => !namesCurves(j))
      .map((j) => ({ place: `in ${columnName(table, j)}`, codes: codesIn(table, j) })),
    { place: "over its sections", codes: unique(sections.filter(isCurrency)) },
  ].find(({ codes }) => codes.length > 1);
  if (mixed && !table.columns.every((amounts) => isConverted(table, amounts)))
    refuseCurrencies(table, mixed.place, mixed.codes, true);
}
