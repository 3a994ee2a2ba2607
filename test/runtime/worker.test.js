// Heavy calls in a real Chromium. Responsiveness is shown by order, not by a clock: the page draws frames and answers
// small calls while the heavy one is still under way, which it could not do if that one ran on its thread.
import { holdWorkers, useBrowser } from "../support/browser";

const browser = useBrowser();

async function open() {
  const page = await browser.newPage();
  await page.route("**/bare.html", (route) =>
    route.fulfill({
      contentType: "text/html",
      body: "<script src=registry.js></script><script src=functions.js></script>",
    }),
  );
  await page.goto(`${process.env.ERST_SITE}/bare.html`);
  await page.evaluate(() => {
    window.square = (n, entry) => Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
    window.madeUpHistory = (rows, n) =>
      Array.from({ length: rows }, (_, t) =>
        Array.from({ length: n }, (_, j) => Math.sin((t + 1) * (t + j * 7.3) * (j + 1))),
      );
    window.quick = () => ERST.VALUEATRISK([[0.5]], [[1]], null, [[1]], null, null, [[3]]);
    window.endless = (invocation) =>
      ERST.BOOTSTRAP(
        window.madeUpHistory(400, 2),
        [["maxloss"]],
        [[0.99]],
        null,
        [[1], [1]],
        null,
        [[1e7]],
        null,
        null,
        null,
        invocation,
      );
  });
  return page;
}

const HEAVY = {
  // Σ = ½·(I + 11ᵀ) and A = −Σ⁻¹, both dense, so the P&L is −½·distance² in every direction.
  "a 2,000-factor solve": [
    () =>
      ERST.MAXLOSSRADIUS(
        [[3]],
        window.square(2000, (i, j) => (i === j ? 1 : 0.5)),
        window.square(2000, (i, j) => 2 / 2001 - (i === j ? 2 : 0)),
        null,
        [["pnl"]],
      ),
    -4.5,
  ],
  "a long bootstrap": [
    async () => [
      [
        (
          await ERST.BOOTSTRAP(
            window.madeUpHistory(500, 20),
            [["maxloss"]],
            [[0.99]],
            null,
            Array(20).fill([1]),
            null,
            [[5000]],
          )
        ).length,
      ],
    ],
    5,
  ],
  // The nearest valid matrix to equal correlations of −0.5 has them at −(1 − floor)/(n − 1).
  "a large repair": [
    async () => [
      [
        (
          await ERST.REPAIR(
            window.square(700, (i, j) => (i === j ? 1 : -0.5)),
            [[0.01]],
          )
        )[5][9],
      ],
    ],
    -0.99 / 699,
  ],
};

test.each(Object.entries(HEAVY))("the page keeps responding during %s", async (_, [start, expected]) => {
  const page = await open();
  await holdWorkers(page);
  const { early, result } = await page.evaluate(async (source) => {
    let result;
    const respond = async () => {
      await new Promise(requestAnimationFrame);
      await ERST.RADIUS([[0.5]], [[2]]);
    };
    (0, eval)(source)().then(
      (value) => (result = value),
      (error) => (result = error),
    );
    while (!result && !window.held.length) await respond();
    // The heavy call has been handed over, and a small one must not queue behind it.
    await respond();
    const early = result;
    window.releaseWorkers();
    while (!result) await respond();
    return { early, result };
  }, start.toString());
  expect(early).toBeUndefined();
  expect(result).toBeNear(expected, 1e-8);
  expect(page.workers()).toHaveLength(1);
});

test("small calls start no Worker, and input past the limits is refused without one", async () => {
  const page = await open();
  expect(await page.evaluate(() => ERST.MAHA([[3]], [[4]]))).toEqual([[1.5]]);
  expect(
    await page.evaluate(() => ERST.COV(Array(2501).fill(Array(2000).fill(1))).catch((error) => error.message)),
  ).toMatch(/history has 5,002,000 cells/);
  expect(page.workers()).toHaveLength(0);
});

test("a cancelled call, running or waiting, reports progress first and leaves the next one working", async () => {
  const page = await open();
  const outcome = await page.evaluate(async () => {
    const [running, waiting] = [{}, {}];
    const progress = new Promise((resolve) => (running.onProgress = resolve));
    const calls = [
      ERST.VALUEATRISK(
        [[0.99]],
        window.square(50, (i, j) => +(i === j)),
        Array(50).fill([1]),
        null,
        [["montecarlo"]],
        null,
        null,
        [[1e7]],
        null,
        running,
      ),
      window.endless(waiting),
    ].map((call) => call.catch((error) => error.message));
    const next = window.quick();
    const fraction = await progress;
    waiting.onCanceled();
    running.onCanceled();
    return [fraction > 0 && fraction < 1, ...(await Promise.all(calls)), await next];
  });
  expect(outcome).toEqual([true, "The calculation was cancelled.", "The calculation was cancelled.", [[3]]]);
});

test("a search within bounds goes to the Worker however small its ranges, and can be cancelled", async () => {
  const page = await open();
  await holdWorkers(page);
  const outcome = await page.evaluate(async () => {
    const search = (invocation) =>
      ERST.MAXLOSSRADIUS([[2]], [[1]], null, [[1]], [["pnl"]], null, null, [["*", "min", -1]], invocation);
    const invocation = {};
    const cancelled = search(invocation).catch((error) => error.message);
    while (!window.held.length) await new Promise(requestAnimationFrame);
    invocation.onCanceled();
    window.releaseWorkers();
    return [await cancelled, await search()];
  });
  expect(outcome).toEqual(["The calculation was cancelled.", [[-1]]]);
});

test("a Worker that fails costs only its own call", async () => {
  const page = await open();
  await page.evaluate(() => window.quick());
  // The next request makes the Worker throw outside any formula, as running out of memory would.
  await page.workers()[0].evaluate(() => void (self.postMessage = () => self.reportError(new Error("Out of memory"))));
  const outcome = await page.evaluate(() =>
    Promise.all([window.quick().catch((error) => error.message), window.quick()]),
  );
  expect(outcome).toEqual([expect.stringContaining("The calculation stopped"), [[3]]]);
});

test("where no Worker will start, heavy calls are answered on the page", async () => {
  const page = await open();
  await page.context().route("**/functions.js", (route) => route.abort());
  expect(await page.evaluate(() => window.quick())).toEqual([[3]]);
});

test("the script finds itself a Worker when it is inlined in a page", async () => {
  const page = await browser.newPage();
  await page.goto(`${process.env.ERST_SITE}/sample.json`);
  for (const name of ["registry", "functions"]) await page.addScriptTag({ path: `dist/${name}.js` });
  expect(await page.evaluate(() => ERST.VALUEATRISK([[0.5]], [[1]], null, [[1]], null, null, [[3]]))).toEqual([[3]]);
  expect(page.workers()).toHaveLength(1);
});
