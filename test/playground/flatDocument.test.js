import { flatten, unflatten } from "../../src/playground/flatDocument";

const [bold, red] = [{ bold: true }, { color: "#FF0000" }];
const sheetOf = (cells) => ({ name: "S", cells, rows: [], columns: [{ size: 90 }], merges: [], charts: [] });

test("every kind of cell comes back where it was, to the last row and column", () => {
  const cells = [
    [{ value: 0.1 }, { value: "0.1" }, { value: false }, { value: { code: "#N/A" } }, { value: null, style: bold }],
    [
      { value: 1, style: bold, formula: { text: "={1,2,3}", spills: [1, 3] } },
      { value: 2, style: bold, spilled: true },
      { value: 3, spilled: true },
      { value: 4, style: bold, formula: { text: "=OWN()", kept: [[4]] } },
      { value: 5, style: red },
    ],
  ];
  cells[1_048_575] = Object.assign([], { 16_383: { value: "end", style: bold } });
  const document = { name: "Book", sheets: [sheetOf(cells), sheetOf([])], names: [], settings: { version: 1 } };
  const back = unflatten(flatten(document));
  const entries = ({ sheets }) => sheets.map((sheet) => ({ ...sheet, cells: Object.entries(sheet.cells) }));
  expect({ ...back, sheets: entries(back) }).toEqual({ ...document, sheets: entries(document) });
});

test("cells that look alike share one entry", () => {
  const line = Array.from({ length: 100 }, (_, j) => ({ value: j, ...(j % 2 && { style: bold }) }));
  expect(flatten({ sheets: [sheetOf([line, line])] }).sheets[0].cells.dresses).toEqual([{}, { style: bold }]);
});
