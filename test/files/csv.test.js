import { parseDelimited } from "../../src/files/csv";
import { decode } from "../../src/files/decode";

const CELLS = [
  ["Date", "Zürich"],
  ["2018-02-05", 1234.5],
  ["2018-02-06", -0.25],
];
const TEXT = "Date,Zürich\n2018-02-05,1234.5\n2018-02-06,-0.25\n";
const open = (bytes) => parseDelimited(decode(bytes, "windows-1252").text).cells;

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16 with a mark", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["big-endian UTF-16 without one", Buffer.from(TEXT, "utf16le").swap16()],
  ["a Windows code page", Buffer.from(TEXT, "latin1")],
])("a file may be in %s", (_, bytes) => expect(open(bytes)).toEqual(CELLS));

test.each([
  "Date;Zürich\r\n2018-02-05;1.234,5\r\n2018-02-06;-0,25\r\n",
  "Date\tZürich\r2018-02-05\t1 234,5\r2018-02-06\t(0,25)",
  "sep=|\nDate|Zürich\n2018-02-05|1,234.5\n2018-02-06|-25%",
  '"Date","Zürich"\n"2018-02-05","1234,5"\n"2018-02-06", "-0,25"\n\n\x1a',
])("a file may be written as %j", (text) => expect(parseDelimited(text).cells).toEqual(CELLS));

test("titles, short rows, codes and a lone column of decimal commas keep their meaning", () => {
  expect(parseDelimited("Prices, daily\na;b\n0700;2,5\n1").cells).toEqual([
    ["Prices, daily", null],
    ["a", "b"],
    ["0700", 2.5],
    [1, null],
  ]);
  expect(parseDelimited("Delta\n0,25\n-1,5").cells).toEqual([["Delta"], [0.25], [-1.5]]);
});

test("a number with two readings stays text unless the file settles it", () => {
  expect(parseDelimited("a;1,234\nb;2").cells[0][1]).toBe("1,234");
  expect(parseDelimited("a;1.234\nb;2,5").cells[0][1]).toBe(1234);
});

test("an empty file and an unclosed quotation are refused", () => {
  expect(() => parseDelimited(" \n")).toThrow("nothing in it");
  expect(() => parseDelimited('a,b\n1,"2\n3,4')).toThrow("line 2");
});

test("semicolons in the notes of a comma-separated table do not split it", () => {
  const { cells, separator } = parseDelimited("Ticker,Delta,Notes\nAAA,1000,hedge; roll Friday\nBBB,2000,core; keep\n");
  expect([separator, cells[2]]).toEqual([",", ["BBB", 2000, "core; keep"]]);
  expect(parseDelimited("Deltas, in euros\nAAA;1,5\nBBB;2,5\n").cells[2]).toEqual(["BBB", 2.5]);
});
