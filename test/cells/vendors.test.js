// Made-up histories in vendors' layouts, and the breaks in them.
import { BLANKS, body, erst, numbers, withBlanks } from "../support/erst";
import { randomSource, times } from "../support/random";

const _ = null;
const DATES = [43528, 43529, 43530, 43531, 43532, 43535];
const PRICES = [
  [100, 50],
  [110, 45],
  [99, 54],
  [99, 27],
  [198, 54],
  [99, 81],
];
const RETURNS = [
  ["Date", "AAA", "BBB"],
  ...[
    [0.1, -0.1],
    [-0.1, 0.2],
    [0, -0.5],
    [1, 1],
    [-0.5, 0.5],
  ].map((row, t) => [DATES[t + 1], ...row]),
];
const rows = (make) => PRICES.map(([a, b], t) => make(DATES[t], a, b, t));
const long = (make) => rows((date, a, b) => [make(date, "AAA", a), make(date, "BBB", b)]).flat();
const WIDE = [RETURNS[0], ...rows((date, a, b) => [date, a, b])];
const FIELDS = ["Date", "PX_LAST", "Date", "PX_LAST"];
const PAIRS = rows((date, a, b) => [date, a, date, b]);

describe.each(BLANKS)("with blanks as %j", (blank) => {
  const read = (grid, ...more) => erst.RETURNS(withBlanks(grid, blank), ...more);

  test.each([
    [
      "a ticker over each pair",
      [
        ["AAA", _, _, "BBB", _],
        ["Date", "PX_LAST", _, "Date", "PX_LAST"],
        ...rows((date, a, b) => [date, a, _, date, b]),
      ],
    ],
    [
      "pairs on different calendars",
      [
        ["AAA", _, "BBB", _],
        [43525, 90, DATES[0], 50],
        ...rows((date, a, _b, t) => [date, a, DATES[t + 1] ?? _, PRICES[t + 1]?.[1] ?? _]),
      ],
    ],
    [
      "lines of notes and units",
      [["Description", "First", "Second"], ["Scale", 1, 1], RETURNS[0], [_, "USD", "pts"], ...WIDE.slice(1)],
    ],
    ["the date of the report", [[43600, _, _], ...WIDE]],
    [
      "a counter and a year",
      [["#", "Date", "Year", "AAA", "BBB"], ...rows((date, a, b, t) => [t + 1, date, 2019, a, b])],
    ],
    [
      "notes, and the dates last",
      [["AAA", "Comment", "BBB", "Date"], ...rows((date, a, b, t) => [a, t === 2 ? "2-for-1 split" : _, b, date])],
    ],
    [
      "totals both ways",
      [[...RETURNS[0], "Total"], ...rows((date, a, b) => [date, a, b, a + b]), ["Total", 705, 311, 1016]],
    ],
    ["the header repeated", [...WIDE.slice(0, 4), WIDE[0], ...WIDE.slice(4)]],
    ["long format", [["Close", "Ticker", "Date"], ...long((date, name, price) => [price, name, date])]],
    ["long format without a header", long((date, name, price) => [date, name, price])],
    [
      "long format with fields",
      [
        ["Date", "Symbol", "Close", "Adj Close", "Volume"],
        ...long((date, name, price) => [date, name, price + 1, price, 900]),
      ],
    ],
    [
      "fields in rows",
      [
        ["Date", "Ticker", "Field", "Value"],
        ...long((date, name, price) => [date, name, "PX_LAST", price]),
        ...long((date, name) => [date, name, "PX_VOLUME", 9]),
      ],
    ],
    [
      "fields over tickers",
      [
        ["Price", "Close", "Close", "High", "High"],
        ["Ticker", "AAA", "BBB", "AAA", "BBB"],
        ["Date", _, _, _, _],
        ...rows((date, a, b) => [date, a, b, a + 1, b + 1]),
      ],
    ],
    [
      "tickers in merged cells",
      [
        [_, "AAA", _, "BBB", _],
        ["Date", "Open", "Close", "Open", "Close"],
        ...rows((date, a, b) => [date, a + 1, a, b + 1, b]),
      ],
    ],
    [
      "fields in the names",
      [
        ["Date", "AAA.Close", "AAA.Adjusted", "BBB.Close", "BBB.Adjusted"],
        ...rows((date, a, b) => [date, a + 1, a, b + 1, b]),
      ],
    ],
    ["currencies under the tickers", [["AAA", _, "BBB", _], ["USD", _, "SEK", _], FIELDS, ...PAIRS]],
    ["a different field in each pair", [["AAA", _, "BBB", _], ["Date", "PX_LAST", "Date", "YLD_YTM_MID"], ...PAIRS]],
    [
      "settings and a start date under the tickers",
      [
        ["AAA", _, "BBB", _],
        ["lin", "Percent", "lin", "Index"],
        ["D", "Daily", "D", "Daily"],
        [DATES[0], "1962-01-02 to 2019-03-11", DATES[0], "1976-06-01 to 2019-03-11"],
        ["The first series", _, "The second series", _],
        ["date", "value", "date", "value"],
        ...PAIRS,
      ],
    ],
    [
      "closes at different times of day",
      [["AAA", _, "BBB", _], FIELDS, ...rows((date, a, b) => [date + 16 / 24, a, date + 16.5 / 24, b])],
    ],
    ["a Unix time", [["unix", ...WIDE[0]], ...rows((date, a, b) => [(date - 25569) * 86400, date, a, b])]],
    [
      "a Unix time by another name",
      [[...WIDE[0], "ts"], ...rows((date, a, b) => [date, a, b, (date - 25569) * 864e5])],
    ],
    [
      "a last price and a close",
      [["Date", "Ticker", "Last", "Close"], ...long((date, name, price) => [date, name, price + 1, price])],
    ],
    [
      "an expiry before the date",
      [["Ticker", "Expiry", "Date", "Close"], ...long((date, name, price) => [name, "2019-06-21", date, price])],
    ],
    ["units beside the corner", [[_, "AAA", "BBB"], ["Ticker", "USD", "USD"], ...WIDE.slice(1)]],
  ])("prices may have %s", (_name, grid) => expect(read(grid)).toEqual(RETURNS));

  test("tenors may be headed Tenor, over the dates", () =>
    expect(read([["Tenor", 0.5, 1], ...WIDE.slice(1)])).toEqual([["Date", "0.5", "1"], ...RETURNS.slice(1)]));

  test("a pair with no data is named, and PICK leaves it out", () => {
    const grid = [
      ["OLD", _, "AAA", _, "BBB", _],
      ["Date", "PX_LAST", ...FIELDS],
      ...PAIRS.map((row, t) => [t ? _ : "#N/A Invalid Security", _, ...row]),
    ];
    const pick = (...names) => erst.PICK(withBlanks(grid, blank), [names]);
    expect(() => read(grid)).toThrow('"OLD" has no data');
    expect(pick("AAA", "BBB")).toEqual(WIDE);
    expect(() => pick("OLD")).toThrow("no data");
  });

  test("months may be 1893.12, or a year and a month, and dates before 1910 come back as text", () => {
    const months = [
      [1893, 9],
      [1893, 10],
      [1893, 11],
      [1893, 12],
      [1894, 1],
      [1894, 2],
    ];
    for (const grid of [
      [["Date", "AAA"], ...rows((_d, a, _b, t) => [months[t][0] + months[t][1] / 100, a])],
      [["Year", "Month", "AAA"], ...rows((_d, a, _b, t) => [...months[t], a])],
    ]) {
      expect(read(grid)[1]).toEqual(["1893-10-01", 0.1]);
      expect(erst.PERIOD(read(grid), "Nov 1893", "1893 Q4").map(([date]) => date)).toEqual([
        "Date",
        "1893-11-01",
        "1893-12-01",
      ]);
    }
  });

  test("no change spans a hole, but one spans a long holiday", () => {
    const withWait = (days) => WIDE.map((row, t) => (t > 3 ? [row[0] + days, ...row.slice(1)] : row));
    expect(body(read(withWait(12)))).toEqual(body(RETURNS));
    expect(body(read(withWait(1000)))).toEqual(body(RETURNS).filter((_row, t) => t !== 2));
    expect(body(read(withWait(1000), "diff", 2))).toEqual([
      [-1, 4],
      [0, 54],
    ]);
  });

  test("a missing-value code is a gap, and so are zeros before a series starts, unless it often has them", () => {
    const changes = randomSource(1)
      .matrix(60, 2)
      .map((row, t) => [43000 + t, ...row]);
    const late = (missing) =>
      withBlanks(
        changes.map(([date, a, b], t) => [date, a, t < 20 ? missing : b]),
        blank,
      );
    for (const missing of [-99.99, -999, _]) expect(erst.COV(late(missing))).toBeNear(erst.COV(changes.slice(20)));
    const thin = changes.map(([date, a, b], t) => [date, a, t % 13 === 12 ? b : 0]);
    expect(erst.COV(thin)[0][0]).toBeNear(erst.COV(changes)[0][0]);
  });

  test.each([
    [
      [["Date", "AAA", "Dividends"], ...times(20, (t) => [43000 + t, 100 + (t % 3), t % 6 === 1 ? 0.4 : _])],
      '"Dividends" is 0 or blank on most dates',
    ],
    [WIDE.map((row, t) => (t === 3 ? [row[0], row[1], 5400] : row)), 'row 4, column 3: "BBB" goes from 45 to 5400'],
    [[...WIDE.slice(0, 4), ["Date", "BBB", "AAA"], ...WIDE.slice(4)], "row 5 is another header"],
    [[DATES, ...[0, 1].map((m) => PRICES.map((row) => row[m]))], "dates across row 1"],
    [[["AAA", "BBB"], ...PRICES, [705, 311]], "row 8 is the sum"],
    [
      [["Date", "Ticker", "Spot", "Forward"], ...long((date, name, price) => [date, name, price, price])],
      'the fields "Spot", "Forward"',
    ],
    [[["Date", "AAA", "Volume"], ...rows((date, a) => [date, a, "1.5m"])], 'leave "Volume" out'],
    [[["#", "AAA", "BBB"], ...rows((_date, a, b, t) => [6 - t, a, b])], "counts the rows downward"],
  ])("mistake %# is refused with its cause", (grid, message) => expect(() => read(grid)).toThrow(message));
});

test("log changes over a horizon are the sums of the daily ones", () => {
  const daily = body(erst.RETURNS(WIDE, "log"));
  const three = erst.RETURNS(WIDE, "log", 3);
  expect(three.map(([date]) => date)).toEqual(["Date", ...DATES.slice(3)]);
  expect(body(three)).toBeNear(times(3, (t) => [0, 1].map((m) => daily[t][m] + daily[t + 1][m] + daily[t + 2][m])));
  expect(() => erst.RETURNS(WIDE, null, 6)).toThrow("horizon must be a whole number from 1 to 5");
});

test("a counter or a time is no factor, and prices are no scenarios", () => {
  const changes = randomSource(2).matrix(12, 2);
  for (const [heading, stamp] of [
    [_, (t) => t],
    ["n", (t) => t + 7],
    ["Time", (t) => 0.4 + t / 288],
  ])
    expect(numbers(erst.COV([[heading, "a", "b"], ...changes.map((row, t) => [stamp(t), ...row])]))).toBeNear(
      erst.COV(changes),
    );
  const prices = changes.map((row, t) => [43000 + t, ...row.map((x) => 100 + x)]);
  expect(() =>
    erst.MAHA(prices, [
      [1, 0],
      [0, 1],
    ]),
  ).toThrow("ERST.RETURNS");
});
