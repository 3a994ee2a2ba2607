import ExcelJS from "exceljs";
import { strToU8, zipSync } from "fflate";
import { readXlsx } from "../../src/files/xlsx/read";
import { unpack } from "../../src/files/xlsx/unpack";
import { writeXlsx } from "../../src/files/xlsx/write";
import { area } from "../../src/sheets/area";
import { partOf, withPart, writeWorkbook } from "../support/workbooks";

const ADD_IN = { id: "17ef990f-c009-4dff-b32e-c85b45a10997", version: "1.0.0.0" };
const read = async (bytes) => (await readXlsx(bytes, "Book.xlsx")).document;
const holes = (entries) => Object.assign([], entries);

const DRESSED = {
  font: "Courier New",
  size: 14,
  bold: true,
  italic: true,
  underline: true,
  strike: true,
  color: "#123456",
  fill: "#FEDCBA",
  numberFormat: '#,##0.0 "m";[Red]-0<>&',
  align: "center",
  vertical: "top",
  wrap: true,
  rotation: 135,
  left: { line: "double", color: "#FF0000" },
};
const TEXTS = [" =1+1 ", "a\r\nb\tc", "_x0041_ \u0001", "<b>&amp;\"'", "😀", "#N/A", "007", "TRUE"];
const DOCUMENT = {
  name: "Book",
  activeSheet: 0,
  dateSystem: 1904,
  font: { name: "Arial", size: 10 },
  iteration: { count: 7, change: 0.5 },
  settings: { version: 1, market: "'Bob''s <book>'!A1:B2", level: 0.95 },
  leftOut: [],
  names: [
    { name: "Rate", formula: "='Bob''s <book>'!$A$2", comment: "A & B" },
    { name: "Twice", formula: "=LAMBDA(x,2*x)", sheet: "Hidden", hidden: true },
  ],
  sheets: [
    {
      name: "Bob's <book>",
      cells: holes({
        0: TEXTS.map((value) => ({ value })),
        1: [{ value: 1 / 3, style: DRESSED }, { value: 1e-300 }, { value: false }, { value: { code: "#DIV/0!" } }],
        3: holes({
          1: { value: "P&L", formula: { text: '=ERST.MAXLOSS(0.99,A6#,,{1;2},"report")', spills: [2, 2] } },
          2: { value: -1, spilled: true },
          4: { value: "", formula: { text: '=IF(Rate>0,"",NORM.S.INV(Rate))' } },
        }),
        4: holes({
          1: { value: "x", spilled: true },
          2: { value: 2, spilled: true },
          5: { value: null, style: { bold: true } },
        }),
      }),
      rows: holes({ 1: { size: 40 }, 7: { hidden: true } }),
      columns: holes({ 0: { size: 123 }, 2: { size: 50, style: { italic: true } }, 3: { hidden: true } }),
      merges: [area("G1:H2")],
      charts: [
        {
          title: "P&L",
          categoryTitle: "<x>",
          valueTitle: "y",
          series: area("B4:C6"),
          categories: area("A5:A6"),
          place: area("A9:E20"),
        },
      ],
      gridlines: false,
      columnWidth: 88,
      frozen: [1, 2],
      tabColor: "#00AA55",
    },
    {
      name: "Hidden",
      cells: [],
      rows: [],
      columns: [],
      merges: [],
      charts: [],
      gridlines: true,
      columnWidth: 70,
      hidden: true,
    },
  ],
};

test("a document comes back from its file as it was", async () => {
  expect(await read(writeXlsx(DOCUMENT, ADD_IN))).toEqual(DOCUMENT);
});

test("ExcelJS finds its values, styles, names and dates", async () => {
  const book = await new ExcelJS.Workbook().xlsx.load(Buffer.from(writeXlsx(DOCUMENT, ADD_IN)), {
    ignoreNodes: ["drawing"],
  });
  const [sheet, hidden] = book.worksheets;
  expect(["A1", "D1", "E1", "F1", "B2", "C2", "D2"].map((address) => sheet.getCell(address).value)).toEqual([
    ...[0, 3, 4, 5].map((k) => TEXTS[k]),
    1e-300,
    false,
    { error: "#DIV/0!" },
  ]);
  expect(sheet.getCell("A2").style).toMatchObject({
    numFmt: DRESSED.numberFormat,
    font: { name: "Courier New", bold: true, strike: true, color: { argb: "FF123456" } },
    border: { left: { style: "double" } },
  });
  expect(sheet.getCell("E4").formula).toBe('IF(Rate>0,"",_xlfn.NORM.S.INV(Rate))');
  expect(sheet.views[0]).toMatchObject({ state: "frozen", xSplit: 2, ySplit: 1 });
  expect([hidden.state, book.properties.date1904]).toEqual(["hidden", true]);
  expect(book.definedNames.getRanges("Rate").ranges).toHaveLength(1);
});

test("a formula with a link to another file is written as its value, and a sheet's name must suit Excel", async () => {
  const withSheet = (more) => ({ ...DOCUMENT, names: [], sheets: [{ ...DOCUMENT.sheets[1], hidden: false, ...more }] });
  const cells = [[{ value: 3, formula: { text: "=2*[Other.xlsx]Data!A1", kept: [[3]] } }]];
  expect((await read(writeXlsx(withSheet({ cells }), ADD_IN))).sheets[0].cells).toEqual([[{ value: 3 }]]);
  expect(() => writeXlsx(withSheet({ name: "a/b" }), ADD_IN)).toThrow('does not allow a sheet named "a/b"');
});

test("tables become addresses, a plain formula takes one cell of a range, and what is left out is listed", async () => {
  const cells = {
    E2: ["SUM(Book[Delta])", 3],
    E3: ["Book[[#This Row],[Delta]]*2", 4],
    F2: ["B2:B3*2", 2],
    G2: ["B2:B3*2", 2, "G2:G3"],
  };
  const bytes = await writeWorkbook({ Desk: cells, Other: { A1: ["ROWS(Book)", 2] } }, (book) => {
    const [sheet] = book.worksheets;
    sheet.addTable({
      name: "Book",
      ref: "A1",
      columns: [{ name: "Ticker" }, { name: "Delta" }],
      rows: [
        ["a", 1],
        ["b", 2],
      ],
    });
    sheet.getCell("A2").note = "A note";
    sheet.getCell("B2").dataValidation = { type: "list", formulae: ['"1,2"'] };
  });
  const { sheets, leftOut } = await read(bytes);
  const formulas = sheets.flatMap((sheet) => sheet.cells.flat().flatMap(({ formula }) => formula?.text ?? []));
  expect(formulas).toEqual(["=SUM($B$2:$B$3)", "=@B2:B3*2", "=B2:B3*2", "=B3*2", "=ROWS(Desk!$A$2:$B$3)"]);
  expect(leftOut).toEqual(
    expect.arrayContaining(
      [/^The tables Book\./, /^Notes or comments, on Desk/, /^Data validation/].map((words) =>
        expect.stringMatching(words),
      ),
    ),
  );
});

describe("a file that cannot be opened is refused with the cause", () => {
  const compound = (text) => new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, ...Buffer.from(text, "utf16le")]);
  const sound = () => writeWorkbook({ Desk: { A1: 1234.5 } });
  const SHEET = "xl/worksheets/sheet1.xml";
  /** The size that the archive's directory states for its first entry. */
  const stating = (bytes, size) => {
    const view = new DataView(bytes.buffer);
    view.setUint32(view.getUint32(bytes.length - 6, true) + 24, size, true);
    return bytes;
  };
  test.each([
    ["empty", () => new Uint8Array(), /nothing in it/],
    ["a web page", () => strToU8("<html><table>"), /not a workbook/],
    [".xls", () => compound("Workbook"), /old \.xls format/],
    ["encrypted", () => compound("EncryptedPackage"), /encrypted/],
    [".xlsb", () => zipSync({ "xl/workbook.bin": strToU8("x") }), /\.xlsb/],
    [".ods", () => zipSync({ "content.xml": strToU8("x") }), /OpenDocument/],
    ["another archive", () => zipSync({ "a.csv": strToU8("x") }), /no workbook in it/],
    ["cut short", async () => (await sound()).slice(0, -200), /damaged/],
    [
      "with a sheet cut short",
      async () => withPart(await sound(), SHEET, (xml) => xml.slice(0, xml.indexOf("34.5"))),
      /damaged/,
    ],
    ["larger than it says", async () => stating(await sound(), 10), /damaged/],
    [
      "too large unpacked",
      () => zipSync({ "xl/workbook.xml": new Uint8Array(101e6) }, { level: 1 }),
      /unpacks to 101 MB; the limit is 100 MB/,
    ],
    [
      "of too many formulas",
      async () => withPart(await sound(), SHEET, (xml) => xml.replace("<v>", `${"<f/>".repeat(100_001)}<v>`)),
      /100,001 formulas; the limit is 100,000/,
    ],
  ])("%s", async (_, make, message) => {
    await expect(read(await make())).rejects.toThrow(message);
  });

  test("with one digit changed", async () => {
    const bytes = await sound();
    const plain = Buffer.from(
      zipSync({ "xl/workbook.xml": strToU8("<a/>"), [SHEET]: strToU8(partOf(bytes, SHEET)) }, { level: 0 }),
    );
    plain.write("9", plain.indexOf("1234.5"));
    expect(() => unpack(new Uint8Array(plain))).toThrow(/damaged/);
  });
});
