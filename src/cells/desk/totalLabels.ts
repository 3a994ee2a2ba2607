// The labels which say that a factor's row adds up its other rows, and how far each is to be believed.
import { mayBeBlank, type Cell } from "../grid";
import { trueTotals } from "../read/totals";
import { isNoteHeading, isPlainTotal, isTotal, oneOf, wordsOf } from "../text/headings";
import { isGapMarker, isWord } from "../text/numbers";
import { isHolderHeading, isLong, isReferenceHeading, isShort, isSideHeading } from "../text/positions";
import { amountsOf, headingOf, otherColumns, sectionsOf, textOf, type Label, type Ledger } from "./ledger";

/**
 * A `"sure"` total must add up. A `"likely"` one is a total if it does, and a position if not. A `"name"`, such as
 * that of the company Total SA, is a position, unless it adds up: then only the user can tell.
 */
export type Strength = "sure" | "likely" | "name";
export type Claim = Label & { readonly strength: Strength };

export const isRollup = oneOf(
  "all(?: .*)?|overall|firm(?: ?wide)?|consolidated|combined|aggregated?|(?:net|gross)(?: position| exposure)?",
);
const saysTotal = (cell: Cell) => isRollup(cell) || (isTotal(cell) && !/return/i.test(String(cell)));

const describesPosition = (heading: Cell) => /\b(?:name|description|company|issuer|security)\b/.test(wordsOf(heading));
const isPartyHeading = oneOf("(?:counterparty|cpty|client|customer|broker|obligor|reference entity)(?: id)?");
/** Nothing under one of these is called "Total" or "All" in its own right. */
const isPartHeading = oneOf("(?:sub ?)?(?:desk|book|trader)s?(?: id)?");
/** The entries under one of these have names of their own, such as "Total Stock Market". */
const headsNames = (heading: Cell) =>
  /\b(?:funds?|etf|portfolio|account|mandate|strategy|product|instrument|holding|index|benchmark)\b/.test(
    wordsOf(heading),
  );

/** Whether the row is a trade with a number of its own. A bare "ID" may count the totals too. */
export function tradeTest(ledger: Ledger): (i: number) => boolean {
  const columns = otherColumns(ledger).filter((j) =>
    j === ledger.trade ? wordsOf(headingOf(ledger, j)) !== "id" : isReferenceHeading(headingOf(ledger, j)),
  );
  const isNumber = (cell: Cell) => !mayBeBlank(cell) && !isGapMarker(cell) && !saysTotal(cell);
  return (i) => columns.some((j) => isNumber(ledger.range.cells[i][j]));
}

function strengthIn(ledger: Ledger, j: number): (cell: Cell) => Strength {
  const { range, rows, factor, trade } = ledger;
  const heading = headingOf(ledger, j);
  const entries = new Set(rows.flatMap((i) => [j, factor].map((k) => wordsOf(range.cells[i][k]))));
  const ofParts =
    j === trade ||
    isPartHeading(heading) ||
    isSideHeading(heading) ||
    [...entries].some((words) => isLong(words) || isShort(words));
  const isParty = isPartyHeading(heading);
  // "All desks" under "Desk" is a total, and "All Weather" may be a fund.
  const coversColumn = (some?: string) =>
    some ? isWord(heading) && some.startsWith(wordsOf(heading).slice(0, 4)) : ofParts || isHolderHeading(heading);
  return (cell) => {
    const [, first, subject] = /^(all|total)(?: (.*))?$/.exec(wordsOf(cell)) ?? [];
    if (first === "all") return coversColumn(subject) ? "sure" : "likely";
    if (ofParts || entries.has(subject)) return "sure";
    if (subject) return isParty ? "name" : headsNames(heading) ? "likely" : "sure";
    const mayBeEntry = first && (isParty || /\breturn\b/.test(wordsOf(heading)));
    return isRollup(cell) || mayBeEntry ? "likely" : "sure";
  };
}

/** One for each label of a column. It may be merged over the blanks under it, though seldom right of the factors. */
function claimsIn(ledger: Ledger, column: number, isTrade: (i: number) => boolean): Claim[] {
  const { range, rows, factor } = ledger;
  if (!rows.some((i) => saysTotal(range.cells[i][column]))) return [];
  const strengthOf = strengthIn(ledger, column);
  const claims = new Map<string, Claim>();
  let open: Claim | undefined;
  rows.forEach((row, k) => {
    const cell = range.cells[row][column];
    if (!mayBeBlank(cell) || rows[k - 1] !== row - 1) open = undefined;
    else if (open && column > factor && open.strength !== "name") {
      open = { ...open, rows: [], strength: "name" };
      claims.set(`under ${row}`, open);
    }
    if (saysTotal(cell)) {
      open = claims.get(wordsOf(cell)) ?? { row, column, rows: [], strength: strengthOf(cell) };
      claims.set(wordsOf(cell), open);
    }
    if (open && (open.strength === "sure" || !isTrade(row))) open.rows.push(row);
  });
  return [...claims.values()];
}

/** A total of 0 looks like a heading, so the rows after one need not add up. */
function sectionClaims(ledger: Ledger): Claim[] {
  const { range, rows, factor } = ledger;
  const sections = sectionsOf(ledger);
  const headed = sections.filter((section) => saysTotal(textOf(ledger, section)));
  if (!headed.length) return [];
  const headings = new Set(sections.map(({ row }) => row));
  const lines = [...new Set([...rows, ...headings])].sort((a, b) => a - b);
  const zeros = trueTotals(lines, headings, amountsOf(ledger));
  const own = new Set(rows);
  return headed.map((section) => {
    const { row, column } = section;
    const end = column === factor ? -1 : section.rows.findIndex((i) => !mayBeBlank(range.cells[i][column]));
    const isSure = isPlainTotal(range.cells[row][column]) && row > ledger.header && !zeros.has(row);
    const under = section.rows.slice(0, end < 0 ? undefined : end).filter((i) => own.has(i));
    return { row, column, rows: under, strength: isSure ? "sure" : "likely" };
  });
}

export function claimsOf(ledger: Ledger): Claim[] {
  const isTrade = tradeTest(ledger);
  const sorting = otherColumns(ledger).filter(
    (j) => !describesPosition(headingOf(ledger, j)) && !isNoteHeading(headingOf(ledger, j)),
  );
  return [...sorting.flatMap((j) => claimsIn(ledger, j, isTrade)), ...sectionClaims(ledger)];
}
