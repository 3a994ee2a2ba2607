// Working the playground's sheet.
import { readFileSync } from "node:fs";
import { parseReference } from "../../src/sheets/address";
import { eventually } from "./browser";

/** Unrounded values; errors as { code }. */
export function readCells(page, reference) {
  return page.evaluate((parsed) => workbook.read(parsed), parseReference(reference));
}

export function addSheet(page, name, ...blocks) {
  const placed = blocks.map(([row, column, cells]) => ({
    area: { row, column, height: cells.length, width: cells[0].length },
    cells,
  }));
  return page.evaluate((plan) => workbook.addSheet(plan), { name, blocks: placed, looks: [], widths: [] });
}

export function select(page, address) {
  return page.evaluate(
    (text) => void univerAPI.getActiveWorkbook().getActiveSheet().getRange(text).activate(),
    address,
  );
}

const focused = new WeakSet();

/** Gives the sheet the keyboard, and selects a cell. */
export async function goTo(page, address) {
  // One click is enough. A second, soon after, would be a double click and edit the cell under it.
  if (!focused.has(page))
    await page.locator('canvas[id^="univer-sheet-main-canvas"]').click({ position: { x: 120, y: 60 } });
  focused.add(page);
  await select(page, address);
}

/** A cell's formula, or else its value as text. */
export function entryAt(page, address) {
  return page.evaluate((at) => {
    const cell = univerAPI.getActiveWorkbook().getActiveSheet().getRange(at);
    return cell.getFormula() || String(cell.getValue());
  }, address);
}

/** With the mouse and the keyboard, as a person would. The cell must be in view. */
export async function typeInto(page, address, text) {
  await goTo(page, address);
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
  await eventually(async () => expect(await entryAt(page, address)).toBe(text));
}

/** A fitted θ is placed to 1e-8, and within that it follows the rounding, in which Node and a browser differ. */
export const AS_FITTED = 1e-7;

/** Waits for cells to hold the given ones: numbers to `tolerance`, and all else exactly. */
export function expectCells(page, reference, expected, tolerance = 1e-9) {
  const round = (grid) =>
    grid.map((row) => row.map((cell) => (cell === "" ? null : typeof cell === "number" ? "number" : cell)));
  return eventually(async () => {
    const cells = await readCells(page, reference);
    expect(round(cells)).toEqual(round(expected));
    expected.forEach((row, i) =>
      row.forEach(
        (cell, j) =>
          typeof cell === "number" && Math.abs(cell) > 1e-13 && expect(cells[i][j]).toBeNear(cell, tolerance),
      ),
    );
  });
}

export const says = (page, text) => page.locator("#message").getByText(text).waitFor();
export const onSheet = (page, name, act, given) =>
  page.evaluate(
    `void (${act})(univerAPI.getActiveWorkbook().getSheetByName(${JSON.stringify(name)}), ${JSON.stringify(given)})`,
  );
export const setValue = (page, name, address, value) =>
  onSheet(page, name, (sheet, [at, entry]) => sheet.getRange(at).setValue(entry), [address, value]);

export async function open(page, name, bytes) {
  await page.locator("#file").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });
  await says(page, new RegExp(`^(Opened "${name}"|${name} was not opened)`));
}

export async function save(page) {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save as .xlsx" }).click();
  await says(page, "Saved as");
  return new Uint8Array(readFileSync(await (await download).path()));
}

/** Inserts twice: live, and as the previewed values. Every cell under the subtitle must agree, on `others` too. */
export async function expectLiveToMatch(page, pane, button, name, ...others) {
  const valuesOnly = pane.root.getByRole("checkbox", { name: /Values only/ });
  await pane.insert(button, name);
  await valuesOnly.check();
  await pane.insert(button, `${name} 2`);
  await valuesOnly.uncheck();
  const countFormulas = (sheet) =>
    univerAPI.getActiveWorkbook().getSheetByName(sheet).getRange("A1:P90").getFormulas().flat().filter(Boolean).length;
  const all = [];
  for (const sheet of [name, ...others]) {
    const previewed = await readCells(page, `'${sheet} 2'!A3:P90`);
    const renamed = (cell) => (typeof cell === "string" ? cell.replace(/(ERST \w+) 2/g, "$1") : cell);
    await expectCells(
      page,
      `'${sheet}'!A3:P90`,
      previewed.map((row) => row.map(renamed)),
    );
    expect(await page.evaluate(countFormulas, sheet)).toBeGreaterThan(1);
    expect(await page.evaluate(countFormulas, `${sheet} 2`)).toBe(0);
    all.push(...previewed);
  }
  return all;
}

/** From the cells of a report's first page. */
export const reportedPnl = (cells) => cells.find((row) => row[0] === "P&L")[2];
