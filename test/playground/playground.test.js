import { readFamilies } from "../../scripts/declarations.cjs";
import sample from "../../dist/sample.json";
import { formatReference } from "../../src/sheets/address";
import { eventually, useBrowser } from "../support/browser";
import { AS_FITTED, addSheet, entryAt, expectCells, goTo, readCells, select, typeInto } from "../support/playground";

const browser = useBrowser();
const message = (page) => page.locator("#message").textContent();

test("every formula of the sample calculates to the value that the .xlsx file caches", async () => {
  const page = await browser.openPlayground();
  const formulas = sample.flatMap(({ name, blocks }) =>
    blocks.filter(({ formula }) => formula).map((block) => ({ sheet: name, ...block })),
  );
  expect(formulas.length).toBeGreaterThan(50);
  for (const { sheet, area, cells } of formulas)
    await expectCells(page, formatReference({ kind: "area", sheet, area }), cells, AS_FITTED);
});

test("each function's worked example gives its stated result", async () => {
  const examples = readFamilies().flatMap(({ functions }) => functions.map(({ example }) => example));
  const page = await browser.openPlayground();
  const blocks = examples.map(({ formula }, k) => ({
    area: { row: 5 * k, column: 0, height: 1, width: 1 },
    cells: [[null]],
    formula,
  }));
  await page.evaluate((plan) => workbook.addSheet(plan), { name: "Examples", blocks, looks: [], widths: [] });
  for (const [k, { formula, result }] of examples.entries()) {
    const stated = result
      .replace(/[{}]/g, "")
      .split(";")
      .map((row) => row.split(","));
    await eventually(async () => {
      const cells = (await readCells(page, `A${5 * k + 1}:D${5 * k + 4}`))
        .map((row) => row.filter((cell) => cell !== null))
        .filter((row) => row.length);
      // To the digits shown where it shows many, and to six where the result is round.
      const digits = (text) =>
        text.replace(/^[-0.]+|\./g, "").length < 4 ? 6 : text.replace(/^[-0.]+|\./g, "").length;
      const shown = cells.map((row, i) =>
        row.map((cell, j) => (typeof cell === "number" ? Number(cell.toPrecision(digits(stated[i][j]))) : cell)),
      );
      expect([formula, shown]).toEqual([formula, stated.map((row) => row.map((text) => JSON.parse(text)))]);
    });
  }
});

test("a typed formula spills, can be referred to with #, and follows its inputs", async () => {
  const page = await browser.openPlayground();
  await addSheet(
    page,
    "Desk",
    [
      0,
      0,
      [
        [0.01, null],
        [0.0025, 0.01],
      ],
    ],
    [0, 3, [[100], [-100]]],
  );
  await typeInto(page, "A5", '=ERST.MAXLOSS(99%,A1:B2,,D1:D2,"scenario")');
  await typeInto(page, "C5", "=ERST.MAHA(A5#,A1:B2)");
  const radius = Math.sqrt(-2 * Math.log(0.01));
  const shock = (radius * 0.75) / Math.sqrt(150);
  await expectCells(page, "A5:C6", [
    [-shock, null, radius],
    [shock, null, null],
  ]);
  await typeInto(page, "D2", "0");
  await expectCells(page, "A5#", [[-radius / 10], [-radius / 40]]);
  await typeInto(page, "E5", "=40*A5#");
  await expectCells(page, "E5:E6", [[-4 * radius], [-radius]]);
});

test("Enter picks a suggested function, but not from a list that the typing has left behind", async () => {
  const page = await browser.openPlayground();
  await addSheet(page, "Desk", [0, 0, [[4]]]);
  const suggested = (name) => page.getByRole("listitem").filter({ hasText: name }).first().waitFor();
  await goTo(page, "C5");
  await page.keyboard.type("=ERST.VOLS(A");
  await suggested("ABS");
  // With the clock stopped, no pause between these keys is long enough to update the list.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await page.keyboard.type("1)");
  await page.keyboard.press("Enter");
  await page.clock.resume();
  await expectCells(page, "C5", [[2]]);

  await goTo(page, "C3");
  await page.keyboard.type("=ERST.VOL");
  await suggested("ERST.VOLS");
  await page.keyboard.press("Enter");
  // The pick leaves the editor open, so Escape still abandons the entry.
  await page.keyboard.press("Escape");
  expect(await entryAt(page, "C3")).toBe("null");
});

test("an error's message can be read, for a whole formula, a nested one and one level of several", async () => {
  const page = await browser.openPlayground();
  await addSheet(page, "Desk", [
    0,
    0,
    [
      [1, 2],
      [2, 1],
    ],
  ]);
  await typeInto(page, "A4", "=ERST.MAXLOSS(0.99,A1:B2,,{1;1})");
  await eventually(async () =>
    expect(await message(page)).toMatch(/^A4 #VALUE! sigma is not positive definite.*ERST\.REPAIR/),
  );
  await typeInto(page, "A7", "=ERST.VOLS(ERST.COV(A1:B2))");
  await eventually(async () => expect(await message(page)).toMatch(/^A7 #VALUE! history looks like a covariance/));
  await typeInto(page, "D1", '=ERST.PNLSCENARIO({-0.375;-5},1,1,1,"maha")');
  await expectCells(page, "D1:D2", [[0.5], [{ code: "#N/A" }]]);
  await select(page, "D2");
  await eventually(async () => expect(await message(page)).toMatch(/^D2 #N\/A .*lowest is -0\.5/));
});

test("a file opens on a new sheet, with its names as text, and another encoding can be picked", async () => {
  const page = await browser.openPlayground();
  const buffer = Buffer.from("Kurse\r\n\r\nDatum;Zürich;=1+1\r\n13.02.2018;1.234,5;0,25\r\n", "latin1");
  await page.locator("#file").setInputFiles({ name: "Market.csv", mimeType: "text/csv", buffer });
  await expectCells(page, "'Market 2'!A3:C4", [
    ["Datum", "Zürich", "=1+1"],
    ["13.02.2018", 1234.5, 0.25],
  ]);
  expect(await message(page)).toMatch(/semicolons, with decimal commas.*not Unicode/);
  await page.getByLabel("Encoding of the file").selectOption("windows-1251");
  await expectCells(page, "'Market 3'!B3", [["Zьrich"]]);
  await page
    .locator("#file")
    .setInputFiles({ name: "photo.csv", mimeType: "text/csv", buffer: Buffer.from("GIF89a\0\0\0\0 and more") });
  await eventually(async () => expect(await message(page)).toMatch(/photo.csv was not opened. This is neither text/));
});

test.each([
  [
    "a\t1.5\nb\t-2",
    [
      ["a", 1.5],
      ["b", -2],
    ],
  ],
  [
    "01/02/2018\t1,234\n13/02/2018\t0,25",
    [
      ["01/02/2018", 1.234],
      ["13/02/2018", 0.25],
    ],
  ],
])("pasting %j keeps its meaning", async (text, cells) => {
  const page = await browser.openPlayground({ permissions: ["clipboard-read", "clipboard-write"] });
  await addSheet(page, "Desk");
  await goTo(page, "B2");
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+V");
  await expectCells(page, "B2:C3", cells);
});
