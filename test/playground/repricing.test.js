// A book that is the user's own cells, in a spreadsheet that really calculates.
import jStat from "jstat";
import { eventually, useBrowser } from "../support/browser";
import { paneOf } from "../support/pane";
import { entryAt, expectCells, open, readCells } from "../support/playground";
import { atEveryStep, installFaults, runWith } from "../support/repricing";
import { writeWorkbook } from "../support/workbooks";

const browser = useBrowser();

test("the example's worst case is that of a sweep of its ellipse, and its Greeks miss most of it", async () => {
  const page = await browser.openPlayground();
  const pane = paneOf(page);
  await pane.pick("My pricing cells");
  await pane.button("Load example").click();
  await pane.sees("One standard deviation takes it from 5,000 to 5,200.");
  await pane.sees("Now 120,221.");
  await runWith(pane, "Search for the worst case");
  const [repriced, byGreeks] = (await pane.figures("Repriced result"))["P&L"];

  const options = await readCells(page, "'ERST example'!B12:E15");
  const valueAt = (spot, vol) =>
    jStat.sum(
      options.map(([side, strike, years, quantity]) => {
        const [forward, spread] = [spot * Math.exp(0.03 * years), vol * Math.sqrt(years)];
        const [up, down] = [0.5, -0.5].map((half) =>
          jStat.normal.cdf(side * (Math.log(forward / strike) / spread + half * spread), 0, 1),
        );
        return quantity * side * Math.exp(-0.03 * years) * (forward * up - strike * down);
      }),
    );
  const radius = Math.sqrt(-2 * Math.log(0.01));
  const sweep = Array.from({ length: 3600 }, (_, k) => {
    const [a, b] = [Math.cos, Math.sin].map((side) => radius * side((k * Math.PI) / 1800));
    return valueAt(5000 * (1 + 0.04 * a), 0.18 + 0.03 * (-0.7 * a + Math.sqrt(0.51) * b)) - valueAt(5000, 0.18);
  });
  expect(repriced).toBeNear(Math.min(...sweep), 1e-4);
  expect(byGreeks / repriced).toBeLessThan(0.25);
  await expectCells(page, "'ERST example'!B6:B7", [[5000], [0.18]]);

  await pane.insert("Insert the Greeks", "ERST Greeks");
  await pane.root.getByText("Use them as the book").click();
  await eventually(async () => expect((await pane.figures("Result"))["P&L"]).toEqual([byGreeks]));
});

async function openModel(value = ["A1^3/1000", 1000]) {
  const page = await browser.openPlayground();
  const pane = paneOf(page);
  const cells = { A1: ["A2*2", 100], A2: 50, B1: value, E1: "Spot", D2: "Spot", E2: 0.01 };
  await open(page, "a.xlsx", await writeWorkbook({ Model: cells }));
  await pane.pick("My pricing cells");
  await pane.fill({ "Covariance Σ": "D1:E2", "Value cell": "B1" });
  await pane.choose("Add a factor's cell", "1");
  await pane.fill({ "Cell of Spot": "A1" });
  await pane.choose("The cell of Spot holds", "simple");
  await pane.sees("from 100 to 110");
  return { page, pane };
}

const expectRestored = (page) =>
  eventually(async () => {
    expect(await entryAt(page, "A1")).toBe("=A2*2");
    expect(await readCells(page, "Model!A1:B1")).toEqual([[100, 1000]]);
  });

test.each([
  ["fail", /It broke|not being saved/],
  ["cancel", /Cancelled\.|today's Greeks/],
])("a %s at any step leaves the formula in its cell", async (fault, words) => {
  const { page, pane } = await openModel();
  await page.evaluate(installFaults);
  await page.evaluate(() => {
    const { model } = workbook;
    for (const [owner, name] of [
      [workbook, "addAnchor"],
      [workbook, "saveSettings"],
      [model, "inspect"],
      [model, "tryOut"],
    ]) {
      const own = owner[name];
      owner[name] = async (...args) => ((await window.step()) ? Promise.reject(new Error("It broke.")) : own(...args));
    }
  });
  const steps = await atEveryStep(page, fault, async (said) => {
    expect(said).toMatch(words);
    await expectRestored(page);
  });
  expect(steps).toBeGreaterThan(15);
  expect((await pane.figures("Measured Greeks")).Spot).toEqual([3000, 6000]);
  await expectRestored(page);
});

test("a write that fails within a batch is undone", async () => {
  const { page, pane } = await openModel();
  await page.evaluate(() => {
    const own = univerAPI.syncExecuteCommand.bind(univerAPI);
    let writes = 0;
    univerAPI.syncExecuteCommand = (id, ...others) => {
      if (id.includes("set-range-values") && ++writes === 4) throw new Error("It broke.");
      return own(id, ...others);
    };
  });
  await runWith(pane, "Measure the Greeks");
  await pane.sees("It broke.");
  await expectRestored(page);
});

test("a formula that only keeps its saved value is refused", async () => {
  const { pane } = await openModel(["A1+MYMACRO(A1)", 1000]);
  await pane.idle();
  await pane.button("Measure the Greeks").click();
  await pane.sees("Model!B1, which keeps its saved value here");
});
