// Workbooks that count their dates from 1904, or do not say.
import { useBrowser } from "../support/browser";
import { paneOf } from "../support/pane";
import { cellsOn } from "../support/smallBook";

const browser = useBrowser();
/** 1 February 2018, as Excel's DATE gives it under each system. */
const FIRST = { 1900: 43132, 1904: 41670 };
const history = (date) => [["Date", "x"], ...[0.01, -0.02, 0.03, -0.04].map((change, t) => [date(t), change])];
const period = (page, ...args) =>
  page.evaluate((values) => excel.call("PERIOD", values), [args[0], [[args[1]]], [[args[2]]]]);

test.each([1900, 1904])("text dates and real ones meet on the same day under the %i system", async (system) => {
  const page = await browser.openInExcel({ date1904: system === 1904, paneClosed: true });
  const serial = (t) => FIRST[system] + t;
  const [header, ...rows] = history(serial);
  const expected = [header, rows[1], rows[2]];
  expect((await period(page, history(serial), "2018-02-02", "3 Feb 2018")).value).toEqual(expected);
  for (const written of [(t) => `2018-02-0${t + 1}`, (t) => 20180201 + t])
    expect((await period(page, history(written), serial(1), serial(2))).value).toEqual(expected);
  // A long history goes to the Worker, which has a calendar of its own.
  const long = [header, ...Array.from({ length: 300 }, (_, t) => [serial(t), Math.sin(t * t) / 100])];
  expect((await period(page, long, "2018-02-02", "2018-02-03")).value).toEqual([header, long[2], long[3]]);
});

test("where Excel does not say, only what turns on the system is refused", async () => {
  const page = await browser.openInExcel({ secretDates: true });
  const real = history((t) => FIRST[1900] + t);
  expect(await period(page, real, "2018-02-02", "2018-02-03")).toMatchObject({
    ok: false,
    value: expect.stringContaining("from 1900 or from 1904"),
  });
  expect((await period(page, real, 43133, 43134)).value).toEqual([real[0], real[2], real[3]]);
  const texts = history((t) => `2018-02-0${t + 1}`);
  const { value } = await page.evaluate((grid) => excel.call("COV", [grid, null]), texts);
  expect(value[1][1]).toBeNear(0.0029 / 3);

  const pane = paneOf(page);
  await pane.sees("no period can be shown or chosen");
  await pane.button("Load example").click();
  await pane.sees("12 factors. Σ is positive definite.");
});

test("the pane shows the same days and finds the same crisis under either system", async () => {
  const found = {};
  for (const system of [1900, 1904]) {
    const page = await browser.openInExcel({ date1904: system === 1904 });
    const pane = paneOf(page);
    await pane.button("Load example").click();
    await pane.sees("2020-01-02 to 2025-12-31");
    await pane.open("Σ stress");
    await pane.idle();
    await pane.choose("Method", "shrink");
    await pane.insert("Insert stressed Σ", "ERST stress");
    const dated = (await cellsOn(page, "ERST stress")).filter(({ numberFormat }) => numberFormat === "yyyy-mm-dd");
    found[system] = { figures: await pane.figures("Before and after"), period: dated.map(({ value }) => value) };
  }
  expect(found[1900].period).toEqual([45936, 45947]);
  expect(found[1904]).toEqual({ figures: found[1900].figures, period: [45936 - 1462, 45947 - 1462] });
});
