// A book that is the user's own cells, through office.js.
import { eventually, hostSheet, useBrowser } from "../support/browser";
import { paneOf } from "../support/pane";
import { atEveryStep, installFaults, runWith } from "../support/repricing";
import { cellsOn, formulasOn, stateOf } from "../support/smallBook";

const browser = useBrowser();
const SAVED = {
  version: 1,
  book: "cells",
  market: "Model!D1:F3",
  value: "Model!B1",
  inputs: [["Spot", "simple"]],
  "input:Spot": "Model!A1",
};
/** The spot has a standard deviation of 10%. At 99%, one normal factor reaches this many of them. */
const Z = 2.5758293035489;
/** Of 1000·(spot ÷ 100)³, for a return of x. */
const pnlAt = (x) => 1000 * ((1 + x) ** 3 - 1);

async function open({ cells, sheet, saved, ...state } = {}) {
  const sigma = [
    ["", "Spot", "Other"],
    ["Spot", 0.01, 0],
    ["Other", 0, 0.04],
  ];
  const model = { ...hostSheet("Model", [0, 3, sigma]), ...sheet };
  Object.assign(
    model.cells,
    { "0,0": { formula: "=50*2", value: 100 }, "0,1": { formula: "=A1^3/1000", value: 1000 } },
    cells,
  );
  const page = await browser.openInExcel({
    sheets: [model],
    active: "Model",
    settings: { "ERST.taskpane": { ...SAVED, ...saved } },
    ...state,
  });
  await page.evaluate(installFaults);
  await page.evaluate(() => {
    window.refusesRequest = window.step;
    window.price = (spot) => spot ** 3 / 1000;
    window.recalculate = ({ sheets: [{ cells }] }) => {
      const [spot, value] = ["=50*2", "=A1^3/1000"].map((text) =>
        Object.keys(cells).find((key) => cells[key].formula === text),
      );
      if (spot) cells[spot].value = 100;
      if (value) cells[value].value = window.price(cells[value.replace(/1$/, "0")].value);
    };
  });
  return { page, pane: paneOf(page) };
}

const spotOf = async (page) => (await stateOf(page)).sheets[0].cells["0,0"];
const expectRestored = (page) => eventually(async () => expect((await spotOf(page)).formula).toBe("=50*2"));
const expectTidy = (page) =>
  eventually(async () => {
    const { names, settings } = await stateOf(page);
    expect([Object.keys(names).length, settings["ERST.taskpane"].originals]).toEqual([3, undefined]);
  });

test.each([false, true])(
  "the worst case is the closed form's, and the model is left as it was (manual: %s)",
  async (manual) => {
    const { page, pane } = await open({ manual, autoSave: true });
    await pane.idle();
    await page.evaluate(
      () =>
        void (window.beforeWrite = () => (window.recorded ??= excel.state.settings["ERST.taskpane"].originals ?? [])),
    );
    await pane.button("Search for the worst case").click();
    await pane.sees(/trial values into Model!A1.*AutoSave is on.*undo history/);
    expect(await page.evaluate(() => window.recorded)).toBeUndefined();
    await pane.button("Go ahead").click();

    const x = -0.1 * Z;
    const [repriced, byGreeks] = (await pane.figures("Repriced result"))["P&L"];
    expect(repriced).toBeNear(pnlAt(x), 1e-3);
    expect(byGreeks).toBeNear(3000 * x + 3000 * x * x, 1e-3);
    await pane.sees("is not proven");
    expect((await pane.checks())["Unheld factors"]).toBe("Pass: Only the 1 held factor of 2 set the level.");
    expect(await page.evaluate(() => window.recorded)).toMatchObject([{ address: "Model!A1", entered: "=50*2" }]);
    await expectRestored(page);
    await expectTidy(page);
    expect(await pane.violations()).toEqual([]);

    await pane.insert("Insert report", "ERST report");
    expect(await formulasOn(page, "ERST report")).toEqual([]);
    expect((await cellsOn(page, "ERST report")).map(({ value }) => value)).toEqual(
      expect.arrayContaining([
        expect.stringContaining("Values only"),
        expect.stringContaining("P&L from full repricing"),
      ]),
    );

    await page.evaluate(() => excel.edit("Model", 0, 0, 90));
    await pane.sees("have changed since the last run");
  },
);

test("a loss, a typed scenario and a bound each get their own answer", async () => {
  const cells = {
    "5,0": { value: "Spot" },
    "5,1": { value: -0.2 },
    "6,0": { value: "Spot" },
    "6,1": { value: "min" },
    "6,2": { value: -0.1 },
  };
  const { pane } = await open({ cells, saved: { start: "pnl", pnl: pnlAt(-0.3), scenario: "Model!A6:B6" } });
  await runWith(pane, "Search for the scenario");
  expect((await pane.figures("Repriced scenario")).Spot).toEqual([-0.3, -3, 70]);
  await pane.pick("Scenario");
  await runWith(pane, "Reprice the scenario");
  expect((await pane.figures("Repriced result"))["P&L"]).toEqual([-488, -480]);
  await pane.pick("Plausibility");
  await pane.fill({ "Bounds in cells": "A7:C7" });
  await runWith(pane, "Search for the worst case");
  expect((await pane.figures("Repriced result"))["P&L"]).toEqual([-271, -270]);
});

const valueOf = (formula, more) => ({ cells: { "0,1": { formula, value: 1 }, ...more } });
test.each([
  ['"Model" is protected', { sheet: { protected: true } }],
  ["Model!A1 is part of a spill", { sheet: { spills: { "0,0": [2, 1] } } }],
  [
    "depends on RAND, in Model!A9",
    valueOf("=A1+Noise", { "8,0": { formula: "=RAND()", value: 0 } }),
    { Noise: ["Model", 8, 0, 1, 1] },
  ],
  ["depends on RTD, in Model!A9", valueOf("=A1+A9", { "8,0": { formula: '=RTD("a",,"b")', value: 0 } })],
  [
    "depends on QUANT.PRICE, in Model!A9",
    { ...valueOf("=A10", { "8,0": { formula: "=QUANT.PRICE(A1)", value: 0 } }), sheet: { spills: { "8,0": [2, 1] } } },
  ],
  ["precision as displayed", { precisionAsDisplayed: true }],
  ["both an input and the value", { saved: { value: "Model!A1" } }],
  ["holds a shock already", { saved: { inputs: [["Spot", "shock"]] } }],
])("it is refused before anything is asked or written: %s", async (reason, state, names = {}) => {
  const { pane } = await open({ ...state, names });
  await pane.idle();
  await pane.button("Measure the Greeks").click();
  await pane.root.getByRole("region", { name: "Reprice with my cells" }).getByRole("alert").getByText(reason).waitFor();
  expect(await pane.button("Go ahead").count()).toBe(0);
});

test.each([
  ["does not respond to Model!A1", () => void (window.price = () => 1000)],
  [
    "does not give the same value twice",
    () => void (window.price = (spot) => spot + (window.calls = (window.calls ?? 0) + 1)),
  ],
  [
    "The model changed during the run",
    () => void (window.price = (spot) => 1000 + (spot - 100) * ((window.calls = (window.calls ?? 0) + 1) > 22 ? 5 : 1)),
  ],
  ["could not be recorded first", () => void (excel.state.settingsFull = true)],
])("a run stops, with the model as it was: %s", async (reason, spoil) => {
  const { page, pane } = await open();
  await expectTidy(page);
  await page.evaluate(spoil);
  await runWith(pane, "Measure the Greeks");
  await pane.root.getByRole("alert").getByText(reason).waitFor();
  await expectRestored(page);
});

test("an edit of an input between batches stands, and writes follow a row that is inserted", async () => {
  const { page, pane } = await open();
  const midway = (act) =>
    page.evaluate(`{
      let writes = 0;
      window.beforeWrite = () => ++writes === 3 && setTimeout(${act});
    }`);
  await midway(() => excel.insertRows("Model", 0));
  await runWith(pane, "Measure the Greeks");
  expect((await pane.figures("Measured Greeks")).Spot).toEqual([3000, 6000]);
  expect(await spotOf(page)).toBeUndefined();
  await midway(() => excel.edit("Model", 1, 0, 77));
  await runWith(pane, "Measure the Greeks");
  await pane.sees("Model!A2 changed in the meantime");
  expect((await stateOf(page)).sheets[0].cells["1,0"]).toEqual({ value: 77 });
});

test.each([
  ["fail", /Excel refused|have changed since|Spot3,0006,000/],
  ["cancel", /Cancelled\.|Spot3,0006,000/],
])("a %s at any request leaves the model as it was", async (fault, words) => {
  const { page } = await open();
  await expectTidy(page);
  const steps = await atEveryStep(page, fault, async (said) => {
    expect(said).toMatch(words);
    await expectRestored(page);
  });
  expect(steps).toBeGreaterThan(30);
  await expectTidy(page);
});

test("a batch that fails at any write is undone", async () => {
  const { page, pane } = await open();
  let at = 0;
  for (let reached = true; reached; at++) {
    await page.evaluate((left) => {
      window.reached = false;
      window.beforeWrite = () => {
        if (left-- === 0 && (window.reached = true)) throw { Code: "GeneralException", Message: "No." };
      };
    }, at);
    const { said } = await page.evaluate(() => window.measureWith());
    reached = await page.evaluate(() => window.reached);
    expect(said.includes("Excel refused")).toBe(reached);
    expect((await spotOf(page)).formula).toBe("=50*2");
  }
  expect(at).toBeGreaterThan(15);
  await pane.idle();
  await expectTidy(page);
});

test("after a run that died within a batch, the next pane offers to restore the cells", async () => {
  const first = await open();
  await first.page.evaluate(() => {
    let writes = 0;
    window.beforeWrite = () => {
      if (++writes < 4) return;
      window.refusesRequest = () => true;
      throw { Code: "GeneralException", Message: "No." };
    };
  });
  await runWith(first.pane, "Measure the Greeks");
  await first.pane.sees("Excel refused");
  const page = await browser.openInExcel(await stateOf(first.page));
  const pane = paneOf(page);
  await pane.sees(/cut short.*Model!A1 held =50\*2 and now holds 1\d\d/);
  await pane.button("Restore the cells").click();
  await expectRestored(page);
  await expectTidy(page);
});
