import { formatReference, parseReference } from "../../src/sheets/address";
import { area, formatArea } from "../../src/sheets/area";
import { areaInTable, referToTable } from "../../src/sheets/tables";

const TABLE = {
  name: "Book",
  area: area("B2:D7"),
  hasHeader: true,
  hasTotals: true,
  columns: ["Ticker", "Delta", "#'s: [$]"],
};

test.each([
  ["Book[]", "Book", "B3:D6"],
  ["=Book[delta]", "Book[delta]", "C3:C6"],
  ["Book[[Delta]]", "Book[Delta]", "C3:C6"],
  ["Book[#all]", "Book[#All]", "B2:D7"],
  ["Book[#Totals]", "Book[#Totals]", "B7:D7"],
  ["Book[[Delta]:[Ticker]]", "Book[[Delta]:[Ticker]]", "B3:C6"],
  ["Book[ [#Headers]; [#Data]; [Ticker]:[Delta] ]", "Book[[#Headers],[#Data],[Ticker]:[Delta]]", "B2:C6"],
  ["Book['#''s: '[$']]", "Book[['#''s: '[$']]]", "D3:D6"],
])("%s is written %s, and stands for %s", (typed, written, cells) => {
  const reference = parseReference(typed);
  expect(formatReference(reference)).toBe(written);
  expect(formatArea(areaInTable(TABLE, reference))).toBe(cells);
});

test.each([
  "Book[@Delta]",
  "Book[[#This Row],[Delta]]",
  "Book[[Ticker],[Delta]]",
  "Book[[#Headers],[#Totals]]",
  "Book[[Delta],[#All]]",
  "Book[[#All]:[Delta]]",
  "Book[Delta]+Book[Ticker]",
  "SUM(Book[Delta]",
  "[Delta]",
])("%s is no block of a table", (typed) => expect(parseReference(typed)).toBeUndefined());

test("cells become a reference to a table exactly when they span its data, and it stands for the same cells", () => {
  for (const [top, bottom] of [1, 2, 3, 4].flatMap((first) => [5, 6, 7, 8].map((last) => [first, last]))) {
    for (const [left, right] of ["AB", "BB", "BD", "CD", "DE"]) {
      const cells = area(`${left}${top}:${right}${bottom}`);
      const reference = referToTable(TABLE, cells);
      const spans = [2, 3].includes(top) && [6, 7].includes(bottom) && left > "A" && right < "E";
      const back =
        reference && areaInTable(TABLE, { rows: "", columns: [], ...parseReference(formatReference(reference)) });
      expect(back).toEqual(spans ? cells : undefined);
    }
  }
});
