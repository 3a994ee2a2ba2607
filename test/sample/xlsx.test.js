import { readFileSync } from "node:fs";
import ExcelJS from "exceljs";
import { strFromU8, unzipSync } from "fflate";
import sample from "../../dist/sample.json";
import { toStoredFormula } from "../../src/files/xlsx/storedFormula";
import { formatArea } from "../../src/sheets/area";

const FILE = "dist/ERST-sample.xlsx";
const parts = unzipSync(readFileSync(FILE));
const part = (path) => strFromU8(parts[path]);

test("ExcelJS finds every sheet, formula, spill and cached value of the sample", async () => {
  const book = await new ExcelJS.Workbook().xlsx.readFile(FILE);
  expect(book.worksheets.map(({ name }) => name)).toEqual(sample.map(({ name }) => name));
  for (const { name, blocks } of sample) {
    for (const { area, cells, formula } of blocks) {
      const cellAt = (i, j) => book.getWorksheet(name).getCell(area.row + i + 1, area.column + j + 1);
      const plain = (value) => (value instanceof Date ? value.getTime() / 864e5 + 25569 : (value ?? ""));
      expect(
        cells.map((row, i) =>
          row.map((_, j) => plain(cellAt(i, j).formula ? cellAt(i, j).result : cellAt(i, j).value)),
        ),
      ).toEqual(cells);
      if (formula) expect(cellAt(0, 0).value.formula).toBe(toStoredFormula(formula));
      if (formula?.includes("ERST."))
        expect(cellAt(0, 0).value).toMatchObject({ shareType: "array", ref: formatArea(area) });
    }
  }
});

test("formulas are stored as Excel stores them", () => {
  expect(part("xl/worksheets/sheet1.xml")).toMatch(
    /<c r="A7"[^>]* cm="1"><f t="array" ref="A7:D14">_xldudf_ERST_MAXLOSS\(/,
  );
  expect(part("xl/metadata.xml")).toContain('name="XLDAPR"');
});

test("the workbook refers to the add-in of the manifest, and lists the functions that it uses", () => {
  const [, id] = /<Id>(.+)<\/Id>/.exec(readFileSync("manifest.xml", "utf8"));
  const reference = part("xl/webextensions/webextension1.xml");
  expect(reference).toContain(`<we:reference id="${id}"`);
  for (const [, name] of JSON.stringify(sample).matchAll(/ERST\.([A-Z]+)\(/g))
    expect(reference).toContain(`>_xldudf_ERST_${name}<`);
  for (const path of Object.keys(parts).filter((name) => name.endsWith(".rels"))) {
    for (const [, target] of part(path).matchAll(/Target="([^"]+)"/g))
      expect(Object.keys(parts)).toContain(path.replace(/_rels\/.*/, target));
  }
});
