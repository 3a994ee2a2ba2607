// What a study makes of typed text, and of the names and sizes of the market's series.
import { Factors } from "../../src/analysis/inputs/factors";
import { multipleIn } from "../../src/analysis/vocabulary";
import { fixed } from "../../src/sheets/expression";
import { readBookField } from "../../src/study/book/bookFields";
import { timingOf } from "../../src/study/market/timing";
import { UNITS, unitsOf } from "../../src/study/market/units";
import { parseAmount } from "../../src/study/question/amounts";
import { readTyped } from "../../src/study/question/typedMoves";
import { DEFAULT_SPEC } from "../../src/study/spec";
import { frequencyWords } from "../../src/study/words";

test.each([
  ["-5m", -5e6],
  ["−2.5 bn", -2.5e9],
  ["(300k)", -3e5],
  ["+1,500", 1500],
  ["loss of 5 million", -5e6],
  ["5m loss", -5e6],
  ["-$1.1m", -1.1e6],
  ["-1,5m", -1.5e6],
  ["USD -1m", -1e6],
  ["0", 0],
])("%s is an amount", (text, value) => {
  expect(parseAmount(text)).toEqual({ value, isUnsigned: false });
});

test("an amount without a sign is marked, and nonsense is none", () => {
  expect(parseAmount("5m")).toEqual({ value: 5e6, isUnsigned: true });
  expect(["m", "5 mice", "profit -5m", "5m5"].map(parseAmount)).toEqual(Array(4).fill(undefined));
});

describe("typed shocks and bounds", () => {
  const vocabulary = {
    labels: ["S&P 500", "DAX", "Gold", "DGS10", "VIX", "Nikkei", "Log"],
    units: [
      UNITS.fraction,
      UNITS.fraction,
      UNITS.fraction,
      UNITS.ratePercent,
      UNITS.volPoints,
      UNITS.fraction,
      { ...UNITS.fraction, kind: "log" },
    ],
    held: [0, 1, 2, 3, 4],
    blocks: { labels: ["Europe"], membership: [-1, 0, -1, -1, -1, -1, -1] },
  };
  const read = (text, what = "shocks") =>
    readTyped(text, what, vocabulary).map(
      ({ factor, relation, value }) => `${vocabulary.labels[factor]} ${relation} ${value}`,
    );

  test.each([
    ["equities −20%", ["S&P 500 fixed -0.2", "DAX fixed -0.2"]],
    ["dax -5%, Equities down 20%", ["DAX fixed -0.05", "S&P 500 fixed -0.2"]],
    ["rates +50bp; vols +10pt", ["DGS10 fixed 0.5", "VIX fixed 10"]],
    ["DGS10: -1%", ["DGS10 fixed -1"]],
    ["s&p 500-2,5%,europe 0", ["S&P 500 fixed -0.025", "DAX fixed 0"]],
    ["Nikkei +1%", ["Nikkei fixed 0.01"]],
    ["Log -20%", [`Log fixed ${Math.log1p(-0.2)}`]],
  ])("%s", (text, expected) => expect(read(text)).toEqual(expected));

  test("bounds take a relation", () => {
    expect(read("Gold >= -10%, Gold < 5%, DG* = 25bp", "bounds")).toEqual([
      "Gold min -0.1",
      "Gold max 0.05",
      "DGS10 fixed 0.25",
    ]);
    expect(() => read("Gold -10%", "bounds")).toThrow("is not understood");
  });

  test.each([
    ["DAX 20%", "a rise or a fall"],
    ["DAX -20", "in %"],
    ["VIX +10%", "in points"],
    ["Oil -5%", "is no factor"],
    ["DAX -120%", "cannot fall"],
    ["DAX -1%, DAX -2%", "twice"],
  ])("%s is refused", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe("units", () => {
  const of = (marketIs, series) =>
    unitsOf(
      { marketIs, names: Object.keys(series), labels: Object.keys(series), series: Object.values(series) },
      { changes: "auto", units: "auto" },
    ).map(({ kind, scale, suffix }) => `${kind ?? ""} ${scale}${suffix}`);

  test("of levels go by name and size", () => {
    const series = {
      AAA: { size: 12, deviation: 0.2 },
      "10 Yr": { size: 5, deviation: 0.06 },
      "10Y future": { size: 130, deviation: 0.5 },
      "IG spread": { size: 250, deviation: 3 },
      "AAA vol": { size: 0.9, deviation: 0.01 },
    };
    expect(of("prices", series)).toEqual(["simple 100%", "diff 100 bp", "simple 100%", "diff 1 bp", "diff 100 pt"]);
    expect(of("prices", { "10Y": { size: 0.05, deviation: 0.0006 } })).toEqual(["diff 10000 bp"]);
    expect(of("prices", { "UST 10Y": { size: 420, deviation: 5 } })).toEqual(["diff 1 bp"]);
    expect(of("prices", { "JGB 10Y": { size: 0.2, deviation: 0.015 } })).toEqual(["diff 100 bp"]);
  });

  test("of changes go by the usual move", () => {
    expect(of("returns", { Market: { deviation: 1.1 } })).toEqual([" 1%"]);
    expect(of("sigma", { AAA: { deviation: 0.2 }, "2Y": { deviation: 50 } })).toEqual([" 100%", " 1 bp"]);
  });
});

test.each([
  [{ gap: 1 }, "tenDays", 10, 25.2],
  [{ gap: 1 }, "week", 5, 52],
  [{ gap: 1 }, 3, 3, 84],
  [{ gap: 1, hasWeekends: true }, "year", 365, 1],
  [{ gap: 31 }, "quarter", 3, 4],
  [{ gap: 365 }, "day", 1 / 252, 252],
])("data of %j has the horizon %s", (survey, horizon, ratio, perYear) => {
  const timing = timingOf(survey, { period: "", horizon, window: "all" });
  expect([timing.ratio, timing.perYear]).toBeNear([ratio, perYear]);
});

test.each([
  [1 / 2520, "about once in 10 years"],
  [1 / 252, "about once a year"],
  [0.05, "about 13 times a year"],
])("a daily probability of %f is put in words", async (probability, said) => {
  expect(await frequencyWords(probability, { perYear: 252 }).value()).toEqual([[said]]);
});

test("a heading can say that its amounts are in thousands or millions", () => {
  const headings = [
    "Delta (USD m)",
    "Delta $mm",
    "Delta (USDk)",
    "kEUR delta",
    "Delta ('000)",
    "Delta",
    "Delta 3M",
    "Vega per 1,000 lots",
  ];
  expect(headings.map(multipleIn)).toEqual([1e6, 1e6, 1e3, 1e3, 1e3, undefined, undefined, undefined]);
});

test.each([
  ["Delta", "DV01", 9, []],
  ["Delta (USD k)", "DV01 (USD k)", 9, []],
  ["Delta", "Net CS01 per bp, CAD", 9, []],
  ["Delta", "PV01_USD", 9, []],
  ["Delta (USD m)", "DV01 (USD)", 0, ["DV01 (USD)"]],
  ["Delta", "DV01 limit", 0, []],
])(
  "beside %s, a column %s is read, or said to be unread, unless it is no Greek",
  async (delta, other, amount, unread) => {
    const cells = [
      ["Factor", delta, other],
      ["AAA", 5000, null],
      ["10 Yr", null, 9],
    ];
    const { value } = await readBookField(
      undefined,
      "table",
      fixed(cells),
      new Factors("Σ", 2, ["AAA", "10 Yr"]),
      DEFAULT_SPEC,
    );
    expect([value.deltas.values[1] ?? 0, value.unread]).toEqual([amount, unread]);
  },
);
