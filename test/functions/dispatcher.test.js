// The built bundle, called through the real office.js as Excel calls it.
import { functions } from "../../dist/functions.json";
import { useBrowser } from "../support/browser";

const browser = useBrowser();
/** office.js's own numbers for the two errors. */
const [NOT_AVAILABLE, INVALID_VALUE] = [1, 7];
const SIGMA = [
  [0.01, 0.0025],
  [0.0025, 0.01],
];

function call(page, name, ...args) {
  const { parameters } = functions.find(({ id }) => id === name);
  const ranges = parameters.map((_, k) =>
    args[k] === undefined || args[k] === null ? null : Array.isArray(args[k]) ? args[k] : [[args[k]]],
  );
  return page.evaluate(([id, values]) => excel.call(id, values), [name, ranges]);
}

test("results, messages and error cells cross the dispatcher whole", async () => {
  const page = await browser.openInExcel();
  const report = await call(page, "MAXLOSS", 0.99, SIGMA, null, [[100], [-100]]);
  expect(report.ok).toBe(true);
  expect(report.value[0].slice(0, 2)).toEqual(["P&L", expect.closeTo(-Math.sqrt(-300 * Math.log(0.01)), 10)]);

  expect(await call(page, "MAXLOSS", 99, SIGMA)).toEqual({
    ok: false,
    errorCode: INVALID_VALUE,
    value: expect.stringContaining("99% or 0.99"),
  });
  expect(await call(page, "PNLSCENARIO", -5, 1, 1, 1)).toEqual({
    ok: false,
    errorCode: NOT_AVAILABLE,
    value: expect.stringContaining("-0.5"),
  });
  const broken = [
    [1, { type: "CustomFunctionError", code: "#DIV/0!" }],
    [0.5, 1],
  ];
  expect((await call(page, "CORR", broken)).value).toContain("row 1, column 2: the error #DIV/0!");

  const {
    value: [[distance], [error]],
  } = await call(page, "PNLSCENARIO", [[-0.375], [-5]], 1, 1, 1, "maha");
  expect(distance).toBeNear(0.5);
  expect(JSON.stringify(error)).toMatch(/#N\/A/);
});

test("every function is registered, and answers a blank with a message", async () => {
  const page = await browser.openInExcel();
  const replies = await Promise.all(functions.map(({ id }) => call(page, id, [[null]])));
  for (const reply of replies)
    expect(reply).toEqual({ ok: false, errorCode: INVALID_VALUE, value: expect.stringMatching(/^[a-z]\w*:? \w/) });
});

test("Excel's cancellation stops a long call, and the next one is answered", async () => {
  const page = await browser.openInExcel();
  const started = page.waitForEvent("worker");
  await page.evaluate(() => {
    const history = Array.from({ length: 400 }, (_, t) => [Math.sin(t * t), Math.cos(t ** 3)]);
    excel.call("BOOTSTRAP", [history, [["maxloss"]], [[0.99]], null, [[1], [1]], null, [[1e7]], null], { id: 99 });
  });
  await started;
  await call(page, "RADIUS", 0.5, 1);
  await page.evaluate(() => excel.cancel(99));
  // Heavy calls queue, so this one is answered only if the ten million resamples have been stopped.
  expect((await call(page, "VALUEATRISK", 0.99, 1, null, 1)).value).toBeNear(-2.3263478740408408);
});
