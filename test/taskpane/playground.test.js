// The wizards beside a real spreadsheet engine, where what they insert has to calculate to what they previewed.
import { CholeskyDecomposition, covariance, EigenvalueDecomposition, Matrix } from "ml-matrix";
import { eventually, useBrowser } from "../support/browser";
import { beside, body } from "../support/erst";
import { paneOf } from "../support/pane";
import { addSheet, expectLiveToMatch, reportedPnl, setValue, readCells, select } from "../support/playground";
import { randomSource, times } from "../support/random";

const browser = useBrowser();

async function withExample() {
  const page = await browser.openPlayground();
  const pane = paneOf(page);
  await pane.button("Load example").click();
  await pane.figures("Result");
  return { page, pane };
}

test("a report from a plausibility calculates to its preview, and follows its level", async () => {
  const { page, pane } = await withExample();
  await pane.unfold("Beside VaR");
  const [ladder, result] = [await pane.figures("P&L by level"), await pane.figures("Result")];
  const cells = await expectLiveToMatch(page, pane, "Insert report", "ERST report", "ERST details");
  expect([Math.round(reportedPnl(cells))]).toEqual(result["P&L"]);
  expect(
    cells
      .find((row) => row[0] === 0.95)
      .slice(1, 4)
      .map(Math.round),
  ).toEqual(ladder["95%"]);

  await setValue(page, "ERST report", "B5", 0.95);
  await eventually(async () => {
    const changed = await readCells(page, "'ERST report'!A3:C30");
    expect(Math.round(reportedPnl(changed))).toBe(ladder["95%"][0]);
    expect(changed.flat()).toContainEqual(
      expect.stringContaining(
        `the worst case at 95% makes a loss of USD ${Number((-ladder["95%"][0] / 1e6).toFixed(2))}m over 1 trading day`,
      ),
    );
  });
});

test("a report from a profit under Student t calculates to its preview", async () => {
  const { page, pane } = await withExample();
  await pane.unfold("Distribution");
  await pane.choose("Distribution of the factors", "tcov");
  await pane.pick("P&L");
  await pane.fill({ "P&L to reach, such as -5m": "250k" });
  await pane.sees("Is that a loss or a profit?");
  await pane.button("A profit").click();
  await pane.sees("the book makes a profit of USD 250,000, most plausibly with");
  const cells = await expectLiveToMatch(page, pane, "Insert report", "ERST report");
  expect(reportedPnl(cells)).toBe(250000);
  expect(beside(cells, "Model")).toMatch(/^Student t with 5 degrees of freedom, on 12 factors/);
});

test("a report from a scenario, scaled back, on a sheet with a quote in its name and odd factor names", async () => {
  const page = await browser.openPlayground();
  const pane = paneOf(page);
  const names = ["=1+1", "<b>"];
  const sigma = [
    ["", ...names],
    [names[0], 0.01, 0.0025],
    [names[1], 0.0025, 0.01],
  ];
  await addSheet(
    page,
    "Bob's book",
    [0, 0, sigma],
    [0, 4, [[1e6], [5e5]]],
    [
      0,
      6,
      [
        [names[1], -0.2],
        [names[0], -0.1],
      ],
    ],
  );
  await select(page, "A1:C3");
  await pane.button("Use selection for Covariance Σ").click();
  await pane.pick("Scenario");
  await pane.pick("From cells");
  await pane.fill({ Book: "E1:E2", "Scenario shocks": "G1:H2" });
  await pane.sees("Over one period of Σ, this scenario makes a loss of 200,000");
  await pane.unfold("Plausibility, and its picture", "Scale it back");
  const level = async () => (await pane.figures("Plausibility"))["Plausibility level"];
  expect(await level()).toEqual([88.16]);
  await pane.fill({ "Scale it back to a level": "50" });
  await eventually(async () => expect(await level()).toEqual([50]));
  const cells = await expectLiveToMatch(page, pane, "Insert report", "ERST report", "ERST details");
  expect(names.map((name) => beside(cells, name))).toEqual(["−5.7%", "−11.4%"]);
});

test("a target out of reach is explained, and ties are counted", async () => {
  const page = await browser.openPlayground();
  const pane = paneOf(page);
  await addSheet(
    page,
    "Ties",
    [
      0,
      0,
      [
        [1, 0],
        [0, 1],
      ],
    ],
    [0, 3, [[-1], [-2]]],
  );
  await pane.pick("A and B");
  await pane.fill({ "Covariance Σ": "A1:B2", "Gammas A": "D1:D2" });
  await pane.sees("One other scenario does the same");
  await expectLiveToMatch(page, pane, "Insert report", "ERST report", "ERST details");
  await pane.pick("P&L");
  await pane.fill({ "P&L to reach, such as -5m": "+5" });
  await pane.sees("this book's highest is 0");
  expect(await pane.button("Insert report").getAttribute("aria-disabled")).toBe("true");
});

/** The example, worked out from its cells without ERST: six indices, and then their six implied volatilities. */
async function readExample(page) {
  const read = async (area) => (await readCells(page, `'ERST example'!${area}`)).filter(([first]) => first !== null);
  const [[, ...names], ...days] = await read("H6:T1600");
  const changes = days.slice(1).map(([date, ...levels], t) => ({
    date,
    moves: levels.map((level, j) => (j < 6 ? level / days[t][j + 1] - 1 : level - days[t][j + 1])),
  }));
  const gammas = Matrix.zeros(12, 12);
  for (const [first, second, gamma] of await read("A20:C31")) {
    const [i, j] = [names.indexOf(first), names.indexOf(second)];
    gammas.set(i, j, gamma).set(j, i, gamma);
  }
  const deltas = new Matrix(await read("B6:B17"));

  /** The least of ½xᵀAx + Bᵀx at 99%, as the greatest value of its dual, which is concave. */
  const worstPnl = (sigma) => {
    const chiSquared = 26.21696730553585;
    const root = new CholeskyDecomposition(new Matrix(sigma)).lowerTriangularMatrix;
    const { realEigenvalues: curvatures, eigenvectorMatrix: axes } = eigen(root.transpose().mmul(gammas).mmul(root));
    const slopes = root.mmul(axes).transpose().mmul(deltas).getColumn(0);
    const dual = (λ) => -slopes.reduce((sum, slope, k) => sum + slope ** 2 / (curvatures[k] + λ), λ * chiSquared) / 2;
    let [low, high] = [Math.max(0, -Math.min(...curvatures)), 1e9];
    for (let step = 0; step < 150; step++) {
      const third = (high - low) / 3;
      if (dual(low + third) < dual(high - third)) low += third;
      else high -= third;
    }
    return dual(high);
  };
  return { changes, sigma: covarianceOf(changes.map(({ moves }) => moves)), worstPnl };
}

const eigen = (matrix) => new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
const covarianceOf = (rows) => covariance(rows).to2DArray();
const volsOf = (sigma) => sigma.map((row, i) => Math.sqrt(row[i]));
const correlationsOf = (sigma) => sigma.map((row, i) => row.map((x, j) => x / Math.sqrt(row[i] * sigma[j][j])));
const leastEigenvalue = (sigma) => Math.min(...eigen(correlationsOf(sigma)).realEigenvalues);

/** What each method must make of the example's Σ. */
const STRESSES = {
  correlations(stressed, { changes, sigma }) {
    const mix = (block) => block.map((move) => 0.75 * move + (0.25 * block.reduce((a, b) => a + b)) / block.length);
    const mixed = changes.map(({ moves }) => [...mix(moves.slice(0, 6)), ...mix(moves.slice(6))]);
    expect(correlationsOf(stressed)).toBeNear(correlationsOf(covarianceOf(mixed)));
    expect(volsOf(stressed)).toBeNear(volsOf(sigma));
  },
  // The volatilities are those of 6 to 17 October 2025, and its correlations all lose the same share.
  shrink(stressed, { changes }) {
    const crisis = covarianceOf(changes.filter(({ date }) => date >= 45936 && date <= 45947).map(({ moves }) => moves));
    const kept = stressed[0][1] / crisis[0][1];
    expect(kept).toBeGreaterThan(0.5);
    expect(kept).toBeLessThan(0.95);
    expect(stressed).toBeNear(crisis.map((row, i) => row.map((x, j) => (i === j ? x : kept * x))));
  },
  volatilities(stressed, { sigma }) {
    expect(stressed).toBeNear(sigma.map((row) => row.map((x) => 1.5 ** 2 * x)));
  },
  repair(stressed, { sigma }) {
    expect(leastEigenvalue(sigma)).toBeLessThan(0.25);
    expect(leastEigenvalue(stressed)).toBeNear(0.3, 1e-6);
    expect(volsOf(stressed)).toBeNear(volsOf(sigma));
  },
};

test.each(Object.keys(STRESSES))(
  "the Σ stress by %s calculates to its preview, and feeds the Triptych",
  async (method) => {
    const { page, pane } = await withExample();
    const example = await readExample(page);
    const worstPnls = async () => (await pane.figures("Before and after"))["Worst P&L"];
    const unstressed = Math.round(example.worstPnl(example.sigma));
    await pane.open("Σ stress");
    await pane.choose("Method", method);
    if (method === "repair") {
      // The example clears the first floor, so only a higher one leaves something to repair.
      expect(leastEigenvalue(example.sigma)).toBeGreaterThan(0.01);
      expect(await worstPnls()).toEqual([unstressed, unstressed]);
      await pane.fill({ "Smallest eigenvalue": "0.3" });
    }
    const [before, after] = await worstPnls();
    expect(before).toBe(unstressed);
    expect(after).not.toBe(before);
    const cells = await expectLiveToMatch(page, pane, "Insert stressed Σ", "ERST stress");
    expect(["Before", "After"].map((label) => Math.round(beside(cells, label)))).toEqual([before, after]);

    await pane.insert("Insert stressed Σ", "ERST stress 3");
    await pane.root.getByText("Use it in the Triptych").click();
    const reference = await pane.field("Stressed Σ").inputValue();
    expect(reference).toMatch(/^'ERST stress 3'!A\d+#$/);
    // The wizard's figures are for normal factors.
    await pane.unfold("Distribution");
    await pane.choose("Distribution of the factors", "normal");
    await eventually(async () => expect((await pane.figures("Result"))["P&L"]).toEqual([after]));

    const stressed = body(await readCells(page, reference));
    STRESSES[method](stressed, example);
    expect(after).toBe(Math.round(example.worstPnl(stressed)));
  },
);

test.each(["Components", "Leading factors", "Clusters"])(
  "the reduction to %s calculates to its preview",
  async (method) => {
    const { page, pane } = await withExample();
    await pane.open("PCA");
    await pane.pick(method);
    await pane.sees(`4 ${method.toLowerCase().split(" ").at(-1)} (`);
    const preview = await pane.figures("Reduced and full");
    const cells = await expectLiveToMatch(page, pane, "Insert reduced problem", "ERST reduced");
    for (const [label, [pnl]] of Object.entries(preview)) expect(Math.round(beside(cells, label))).toBe(pnl);
    await pane.sees(`explain ${(100 * beside(cells, "P&L variance explained")).toFixed(1)}% of the variance`);
  },
);

test("an entry that is begun as soon as the pane shows stays in its field, and changes no cell", async () => {
  const page = await browser.newPage();
  const pane = paneOf(page);
  const field = pane.field("Covariance Σ");
  // The page's timers run only when told to, so the typing starts before any that the pane does not wait for.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await page.goto(`${process.env.ERST_SITE}/index.html`);
  await page.getByText("Your work is kept in this browser").waitFor();
  await eventually(async () => {
    await page.clock.runFor(50);
    expect(await field.count()).toBe(1);
  });
  const before = await readCells(page, "A1:B2");
  await field.focus();
  await page.keyboard.type("A1");
  await page.clock.runFor(1000);
  await page.clock.resume();
  await page.keyboard.type(":B2");
  await page.keyboard.press("Enter");
  await pane.idle();
  expect(await field.inputValue()).toMatch(/!A1:B2$/);
  expect(await readCells(page, "A1:B2")).toEqual(before);
});

test("a defined name and a spill can be typed, and the keyboard in the pane leaves the sheet alone", async () => {
  const page = await browser.openPlayground();
  const pane = paneOf(page);
  await page.evaluate(() => void univerAPI.getActiveWorkbook().insertDefinedName("Vegas", "Market!$A$6:$B$17"));
  await select(page, "B6");
  await pane.pick("A and B");
  await pane.field("Deltas B").click();
  await page.keyboard.type("vegasx");
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Delete");
  await pane.fill({ "Covariance Σ": "'Index options'!F47#" });
  await pane.sees("On 12 of 12 factors.");
  expect(await readCells(page, "B6")).toEqual([[0.99]]);
});

test("ranges follow an inserted row and a renamed sheet, and the report calculates from where they are", async () => {
  const { page, pane } = await withExample();
  const [pnl] = (await pane.figures("Result"))["P&L"];
  const before = await pane.field("Deltas B").inputValue();
  await page.evaluate(() => {
    const sheet = univerAPI.getActiveWorkbook().getSheetByName("ERST example");
    sheet.insertRowsBefore(0, 2);
    sheet.setName("Desk");
  });
  const moved = before.replace("'ERST example'", "Desk").replace(/\d+/g, (row) => Number(row) + 2);
  await eventually(async () => expect(await pane.field("Deltas B").inputValue()).toBe(moved));
  expect(Math.round(reportedPnl(await expectLiveToMatch(page, pane, "Insert report", "ERST report")))).toBe(pnl);
});

test("a report on whole columns calculates to its preview, and says when a day is added", async () => {
  const page = await browser.openPlayground();
  const pane = paneOf(page);
  const random = randomSource(5);
  const days = random.matrix(2600, 20).map((row, t) => [40000 + t, ...row.map((change) => change / 100)]);
  await addSheet(page, "Days", [1, 0, [["Date", ...times(20, (j) => `S${j}`)], ...days]], [0, 22, [["S3", 1e6]]]);
  await pane.pick("Returns");
  await pane.fill({ "Return history": "A:U", Book: "W:X" });
  await expectLiveToMatch(page, pane, "Insert report", "ERST report");
  await page.evaluate(
    () => void univerAPI.getActiveWorkbook().getSheetByName("Days").getRange("A2603").setValue(42600),
  );
  await eventually(async () => expect((await readCells(page, "'ERST report'!A3"))[0][0]).toMatch(/^Out of date/));
});

test("a stressed Σ from whole columns fails for all who use it once they are outgrown, and not for a formula that shows nothing", async () => {
  const page = await browser.openPlayground();
  const pane = paneOf(page);
  const days = randomSource(6)
    .matrix(30, 2)
    .map((row, t) => [40000 + t, ...row.map((change) => change / 100)]);
  await addSheet(page, "Days", [0, 0, [["Date", "a", "b"], ...days]], [0, 5, [["a", 1e6]]]);
  const enter = (address, value) =>
    page.evaluate(
      (given) => void univerAPI.getActiveWorkbook().getSheetByName("Days").getRange(given[0]).setValue(given[1]),
      [address, value],
    );
  await enter("B40", '=""');
  await pane.pick("Returns");
  await pane.fill({ "Return history": "A:C", Book: "F1:G1" });
  await pane.open("Σ stress");
  await pane.insert("Insert stressed Σ", "ERST stress");
  await pane.button("Use it in the Triptych").click();
  await pane.figures("Result");
  await enter("A32", "2009-08-05");
  await pane.sees("Nothing spills from");
  expect(await pane.root.getByRole("table", { name: "Result" }).count()).toBe(0);
});
