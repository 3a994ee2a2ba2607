// Each check's verdict and figures, and that a live report's formulas repeat what the study has decided.
import jStat from "jstat";
import { findAnswer } from "../../src/study/answer";
import { VERDICT_WORDS } from "../../src/study/checks/check";
import { findTrust } from "../../src/study/checks";
import { fixed } from "../../src/sheets/expression";
import { Memory } from "../../src/study/memory";
import { setUp } from "../../src/study/setup";
import { DEFAULT_SPEC } from "../../src/study/spec";
import { completeStudy } from "../../src/study/study";
import { named } from "../support/erst";
import { calculate, DAYS, PRICES, radius, STOCKS, studyOf } from "../support/study";

const RANGES = { market: PRICES, table: STOCKS };
const SIGMA = named(
  ["AAA", "BBB"],
  [
    [0.5, 0.01],
    [0.01, 0.04],
  ],
);
const CURVED = [
  ["Ticker", "Delta", "Gamma"],
  ["AAA", 3e7, -9e8],
  ["BBB", -2e7, 2e8],
  ["CCC", 1e6, 0],
];

async function checkOf(id, choices, ranges) {
  const { trust } = await studyOf({ law: "normal", ...choices }, { ...RANGES, ...ranges });
  const { verdict, text, figures, remedy } = trust.checks.find((check) => check.id === id);
  return { verdict: verdict.value, text: text.value, figures, changes: remedy?.changes };
}

test("past losses: one crash is too many for a normal model, and its remedy is a change to the Spec", async () => {
  const found = await checkOf("pastLosses", { start: "pnl", pnl: -5e6 });
  expect(found).toMatchObject({
    verdict: "warning",
    figures: { dates: DAYS, asBad: 1 },
    changes: { scenario: "2020-05-26" },
  });
  expect(found.text).toMatch("1 of 600 was as bad as this answer, where the model expects none");
  const usual = await checkOf("pastLosses", {});
  expect(usual.figures.expected).toBeNear(DAYS * jStat.normal.cdf(-radius(2), 0, 1), 1e-6);
});

test.each([
  ["unheldFactors", { factors: "all" }, {}, "warning", /^2 of the 4/, { factors: "held" }],
  ["unheldFactors", { start: "scenario", scenario: "CCC -5%" }, {}, "pass", /brings in 1 unheld factor/, undefined],
  [
    "impossibleShocks",
    { bounds: "BBB = 0", law: "t", degrees: 0.5 },
    {},
    "warning",
    /^AAA −100% stops at zero/,
    { level: 0.95 },
  ],
  [
    "impossibleShocks",
    { marketIs: "sigma", units: "fraction" },
    { market: SIGMA },
    "warning",
    /takes it below zero/,
    { floors: "all" },
  ],
  [
    "data",
    { missingFactors: "drop" },
    { table: [...STOCKS, ["ZZZ", 5]] },
    "warning",
    /^1 position with no market data is left out: ZZZ/,
    { missingFactors: "refuse" },
  ],
  ["data", {}, { table: [...STOCKS, ["CCC", null]] }, "warning", /^No Greek is given for CCC/, undefined],
  [
    "data",
    {},
    { market: PRICES.filter((_, t) => t % 20 < 14) },
    "warning",
    /^30 changes of 420 span much more than one day/,
    undefined,
  ],
  [
    "data",
    {},
    { market: PRICES.map((row, t) => (t && t < 41 ? row.with(1, PRICES[41][1]) : row)) },
    "pass",
    /^The first 40 changes are left out/,
    undefined,
  ],
  [
    "data",
    {},
    {
      table: [
        ["Ticker", "ISIN", "Delta"],
        ["AAA", "XS0000000001", 5],
        ["AAA", "XS0000000002", 7],
        ["BBB", "XS0000000003", 9],
      ],
    },
    "warning",
    /under one name: AAA/,
    undefined,
  ],
  ["data", { marketIs: "sigma" }, { market: SIGMA }, "warning", /period of Σ is not stated/, undefined],
  ["backtest", { marketIs: "sigma" }, { market: SIGMA }, "not done", /only a Σ/, {}],
  [
    "samplingError",
    {},
    { market: PRICES.slice(0, 12) },
    "warning",
    /^10 changes are too few/,
    expect.objectContaining({ stress: "shrink" }),
  ],
  [
    "repricing",
    { repricedOn: "2024-01-02", repricedPnl: -100, greeksPnl: -80 },
    {},
    "warning",
    /loss of EUR 100, and these Greeks a loss of EUR 80/,
    {},
  ],
])("%s with %j", async (id, choices, ranges, verdict, text, changes) => {
  expect(await checkOf(id, choices, ranges)).toMatchObject({ verdict, text: expect.stringMatching(text), changes });
});

/** Every value that a study holds together with a formula. */
function* liveValuesIn(part) {
  if (part?.formula) yield part;
  else if (Array.isArray(part) || part?.constructor === Object)
    for (const inner of Object.values(part)) yield* liveValuesIn(inner);
}

test.each([
  [{}, {}],
  [{ start: "onceIn", onceIn: 2, horizon: 3 }, {}],
  [{ start: "scenario", scenario: "AAA -2%", priceMove: "cash" }, { table: CURVED }],
  [{ law: "normal" }, {}],
  [{ law: "fitted", horizon: 5, level: 0.9 }, {}],
  [{ law: "laplace", start: "pnl", pnl: -5e6, factors: "all" }, {}],
  [{ law: "tcov", start: "pnl", pnl: 2e5, priceMove: "cash" }, { table: CURVED }],
  [{ law: "t", degrees: 0.5, bounds: "BBB = 0" }, {}],
  [{ law: "copula", level: 0.999 }, {}],
  [{ start: "scenario", scenario: "2020-05-26", window: "1" }, {}],
  [
    { stress: "correlations", priceMove: "cash" },
    { table: CURVED, mean: [["AAA", 0.001]] },
  ],
  [{ marketIs: "sigma", period: "year" }, { market: SIGMA }],
])("with %j, the report's formulas come to the study's own values", async (choices, ranges) => {
  const { answer, trust, actions, besideVar } = await studyOf(choices, { ...RANGES, ...ranges });
  const { solution, formulas, drivers, probability, rarity } = answer;
  const figures = ["pnl", "distance", "level", "tail"].map((key) => ({ value: solution[key], formula: formulas[key] }));
  const verdicts = trust.checks.map(({ verdict }) => ({ ...verdict, value: VERDICT_WORDS[verdict.value] }));
  const all = [
    ...liveValuesIn([
      figures,
      verdicts,
      drivers,
      probability,
      rarity,
      trust.past?.worst,
      trust.past?.nearest,
      actions,
      besideVar,
    ]),
  ];
  expect(all.length).toBeGreaterThan(25);
  for (const { value, formula } of all) {
    const [[cell]] = await formula.value(calculate);
    if (typeof value === "number") expect(cell).toBeNear(value, 1e-7);
    else expect(cell).toBe(value);
  }
  for (const text of [answer.headline, ...trust.checks.map((check) => check.text)])
    expect(text.value).not.toMatch(/#|NaN|undefined/);
});

test("a study solves its question once, and a new level reads and fits nothing again", async () => {
  const calls = [];
  const counting = Object.fromEntries(
    Object.entries(calculate).map(([way, work]) => [way, (name, ...rest) => (calls.push(name), work(name, ...rest))]),
  );
  const session = { calculate: counting, memory: new Memory() };
  const data = { market: fixed(PRICES), table: fixed(STOCKS) };
  const spec = { ...DEFAULT_SPEC, marketIs: "prices", law: "normal" };
  const studyAt = async (amount) => {
    const answer = await findAnswer(session, (await setUp(session, { ...spec }, data)).model, {
      from: "level",
      amount,
    });
    await findTrust(session, answer);
    await completeStudy(session, answer);
    return calls.splice(0);
  };
  const [first, second] = [await studyAt(0.99), await studyAt(0.95)];
  for (const name of ["MAXLOSS", "survey", "REPLAY", "BOOTSTRAP", "ANALOGUES"])
    expect(first.filter((one) => one === name)).toHaveLength(1);
  expect(
    second.filter((name) => ["survey", "RETURNS", "COV", "REPLAY", "BOOTSTRAP", "VALIDATE"].includes(name)),
  ).toEqual([]);
});
