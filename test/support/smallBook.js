// Two factors on one sheet of the test host, with a worst case in closed form.
import { hostSheet } from "./browser";
import { named } from "./erst";

export const NAMES = ["=1+1", "<b>x</b>"];
export const SIGMA = named(NAMES, [
  [0.01, 0.0025],
  [0.0025, 0.01],
]);
const DELTAS = [
  [NAMES[0], 1e6],
  [NAMES[1], 5e5],
];
/** −√(χ²₂(99%)·BᵀΣB) */
export const worstFor = (a, b) => -Math.sqrt(-2 * Math.log(0.01) * (0.01 * a * a + 0.005 * a * b + 0.01 * b * b));
export const WORST = worstFor(1e6, 5e5);
export const SHEET = "Bob's book";
export const SAVED = { version: 1, market: "'Bob''s book'!A1:C3", deltas: "'Bob''s book'!E1:F2" };
export const book = (more) => ({ sheets: [hostSheet(SHEET, [0, 0, SIGMA], [0, 4, DELTAS])], active: SHEET, ...more });
export const savedBook = (more) => book({ settings: { "ERST.taskpane": SAVED }, ...more });

export const stateOf = (page) => page.evaluate(() => JSON.parse(JSON.stringify(excel.state)));
export const cellsOn = async (page, name) =>
  Object.values((await stateOf(page)).sheets.find((sheet) => sheet.name === name).cells);
export const formulasOn = async (page, name) => (await cellsOn(page, name)).flatMap(({ formula }) => formula ?? []);
export const change = (page, changes) => page.evaluate((values) => void Object.assign(excel.state, values), changes);
