// Exports of positions and of market data. Rows are added up only where they are alike, on every path.
import { book } from "../../src";
import { BLANKS, erst, named, numbers, sheet, withBlanks } from "../support/erst";
import { identity, times } from "../support/random";

const OPTION = "SPX   250620P05000000";

describe.each(BLANKS)("with blanks as %j", (blank) => {
  const range = (text) => withBlanks(sheet(text), blank);
  const sigmaOf = (names) => named(names, identity(names.length));
  const SIGMA = sigmaOf(["SPX", "DAX"]);
  const deltas = (text, sigma = SIGMA) => Object.fromEntries(erst.POSITIONS(range(text), "B", sigma));

  test.each([
    ["Ticker|Currency|Delta (USD);SPX|USD|5;DAX|EUR|3"],
    ["Ticker|Currency|Delta;SPX|USD|5;DAX|USD|3"],
    ["Deltas in EUR;Ticker|Ccy|Delta;SPX|USD|5;DAX|EUR|3"],
    ["Ticker|Ccy|Delta|AmountCurrency;SPX|USD|5|USD;DAX|EUR|3|USD"],
    ["Ticker|Type|Quantity|Delta;SPX|Put|-2|9;SPX|Call|-1|-4;DAX|Future|1|3"],
    ["Ticker|Book|Delta;SPX|Gamma|5;DAX|Vega|3"],
    ["Ticker|Risk type|Delta|Vega;SPX|Equity delta|5|;DAX|Equity delta|3|;DAX|Equity vega||"],
    ["Ticker|Account|Delta;SPX|A|2.5;SPX|B|2.5;DAX|A|1.5;DAX|B|1.5"],
    [`Symbol|Delta;SPX|7;${OPTION}|-2;DAX 18APR25 172.5 C|3`],
    ["Symbol|Delta;SPX 04/18/2025 172.50 P|4;.SPXW250418C5000|1;DAX-18APR25-172.5-P|3"],
    ["Symbol|Description|Qty|Mkt Val|Cost;SPX|SHORT-TERM FUTURES ETF|2|5|4;DAX|CALL CENTRES|1|3|2;Total|||8|6"],
    ["Security|SPX|DAX|Total;One|4|1|5;Two|1|2|3;Total|5|3|8"],
    ["Ticker|Delta;SPX|7.00;SPX|2.00-;DAX|0.003K"],
    ["Ticker|Qty|Delta;SPX|1,000|5;DAX|2,000|3"],
    ["Ticker|Product|Delta;SPX|Future|2.5;SPX|Option|1.5;SPX|Option|1;DAX|Future|3"],
    ["Symbol|Quantity|Market Value|Type;SPX|1|$5.00|ETF;DAX|1|$3.00|ETF;Futures Cash|--|$0.00|Futures"],
  ])("%s is read", (text) => expect(deltas(text)).toEqual({ SPX: 5, DAX: 3 }));

  test("small deltas that follow their quantities are whole positions", () =>
    expect(deltas("Ticker|Quantity|Delta;SPX|40|0.5;DAX|-25|-0.25")).toEqual({ SPX: 0.5, DAX: -0.25 }));

  describe.each([
    ["Kind|Ticker|Amount;ZeroRateDelta|SPX|5;ZeroRateGamma|SPX|3", '"ZeroRateGamma" under "Kind"'],
    ["Source|Ticker|Amount;Risk_Equity|SPX|5;Risk_EquityVol|DAX|3", '"Risk_EquityVol"'],
    ["What|Ticker|Amount;EquitySpot|SPX|5;EquityVol|SPX|3", '"EquityVol"'],
    ["Denom|Ticker|Amount;USD|SPX|5;JPY|DAX|3", 'several currencies in "Denom"'],
    ["Ccy|Base|Ticker|Amount;usd|USD|SPX|5;rub|USD|DAX|3", 'several currencies in "Ccy"'],
    ["Desk|Ticker|Amount;A|SPX|$5;B|DAX|¥3", "several currencies"],
    ["Row|Ticker|Amount;Summary|SPX|5;Lot|SPX|5", "is a summary"],
    ["Row|Ticker|Amount;H|SPX|5;D|SPX|2;D|SPX|3;H|DAX|4;D|DAX|4", 'by "Row", this row is a summary'],
    ["Opened|Ticker|Amount;|SPX|5;45000|SPX|2;45100|SPX|3", "is a summary"],
    ["Row|Ticker|Amount;a|SPX|5;b|SPX|2;c|SPX|3;d|DAX|7;e|DAX|1;f|DAX|6", "each the sum"],
    ["Qty|Ticker|Amount;40|SPX|0.45;-25|DAX|0.3", 'per unit, beside the quantities in "Qty"'],
    ["Anzahl|Ticker|Amount;40|SPX|0.45;-25|DAX|0.3", "per unit"],
    ["Right|Qty|Ticker|Amount;P|-40|SPX|-0.45;P|-25|DAX|-0.3", /per unit|marks a put/],
    ["Right|Qty|Ticker|Amount;Call|-40|SPX|45;Call|10|DAX|30", "per unit"],
    ["Right|Ticker|Value;|SPX|5;Put|SPX|8", '"Put" in "Right" marks a put'],
    ["Class|Qty|Ticker|Value;STK|1|SPX|5;FUT|2|DAX|", "marks a future"],
    ["Class|Ticker|Value;Share|SPX|5;Bond|SPX|8", "marks a bond"],
    ["Qty|Ticker|Value;10|SPX|5;-10|DAX|8", "is negative, but no amount is"],
  ])("%s", (text, message) => {
    const columns = ["Ticker", sheet(text)[0].at(-1)];
    test("is refused as it stands, with no advice to cut it", () => expect(() => deltas(text)).toThrow(message));
    test("is refused by BOOK", () => expect(() => erst.BOOK(range(text), "B", null, [columns])).toThrow(message));
    test("is refused by the library", () => expect(() => book(range(text), { columns })).toThrow(message));
  });

  test.each([
    ["Ticker|Beta-weighted delta;SPX|5", "weighted by beta"],
    ["Ticker|β Delta;SPX|5", "weighted by beta"],
    ["Ticker|Currency|Delta;SPX|USD|5;DAX|EUR|3", "several currencies"],
    ["Ticker|Delta;USD;SPX|5;EUR;DAX|3", "several currencies over its sections"],
    ["Ticker|Type|Delta;SPX|Delta|5;SPX|Vega|3", '"Vega" under "Type"'],
    ["Ticker|Qty|Delta|Gamma;SPX|-40|-0.45|0.02", "per unit"],
    ["Ticker|Type|Qty|Delta;SPX|Share|100|100;SPX|Call|4|0.5", "per unit"],
    [`Symbol|Market value;DAX|5;${OPTION}|3`, "marks a put"],
    ["Ticker|Market value|Exposure;SPX|5|50", "two columns for delta"],
    ["Desk|Ticker|Exposure;A|SPX|6;B|SPX|4;Total|SPX|10", "the totals in row 4"],
    ["Bond|Market value|SPX|DAX;One|1000|1.5|2;Two|3000|0.5|4", "durations or per unit"],
    ["Security|SPX|DAX|Tin;One|4|1|5;Two|1|2|3", '"Tin"'],
    ["Security|Type|SPX|DAX;One|Delta|4|1;One|Gamma|1|2", '"Gamma"'],
    ["Security|SPX|DAX;One|4|1;Two|1|2;Total|5|4", "is headed as a total"],
    ["Ticker|Delta|Gamma;||", "a header, but no rows"],
    ["Ref|Kind|Point|Value;A|RateDelta|1Y|5;A|RateGamma|1Y|3", '"RateGamma"'],
    ["Name|SPX|DAX;Crash|-0.1|-0.2;Rally|0.1|0.3", "takes one row or one column"],
    ["Factor|Exposure", "a header, but no rows"],
  ])("%s is refused", (text, message) => expect(() => deltas(text)).toThrow(message));

  test("a curve and a tenor name a factor as Σ spells it, and are added up by tenor only where Σ is", () => {
    const table = "Curve|Tenor|DV01;NOK|2Y|1;SEK|2Y|2;SEK|5Y|4";
    const points = { "NOK 2Y": 1, "SEK 2Y": 2, "SEK 5Y": 4 };
    expect(deltas(table, sigmaOf(["NOK_2Y", "SEK_2Y", "SEK_5Y"]))).toEqual({ NOK_2Y: 1, SEK_2Y: 2, SEK_5Y: 4 });
    expect(Object.fromEntries(erst.BOOK(range(table), "B"))).toEqual(points);
    expect(deltas("Curve|2Y|5Y;NOK|1|;SEK|2|4", sigmaOf(Object.keys(points)))).toEqual(points);
    expect(deltas(table.replaceAll("K|", "K OIS|"), sigmaOf(["2Y", "5Y"]))).toEqual({ "2Y": 3, "5Y": 4 });
  });

  test.each(["Ticker|Right|Value;SPX|Put|5;DAX||3", "Denom|Ticker|Amount;USD|SPX|5;JPY|DAX|3", "SPX|Put|5;DAX|Call|3"])(
    "PICK does not take the labels of %s for second factors",
    (text) => expect(() => erst.PICK(range(text), SIGMA)).toThrow("labels or second factors"),
  );

  test("an option whose price is a factor keeps its symbol", () =>
    expect(deltas(`Symbol|Market value;SPX|5;${OPTION}|3`, sigmaOf(["SPX", OPTION]))).toEqual({ SPX: 5, [OPTION]: 3 }));

  test("dropping every position is refused, unless the table's other Greek is still held", () => {
    const dropping = (text) => erst.POSITIONS(range(text), "B", SIGMA, null, "drop");
    for (const text of ["Tin|5;Zinc|3", "Ticker|Delta;SPX|;Tin|5"]) expect(() => dropping(text)).toThrow("no position");
    expect(dropping("Ticker|Delta|Gamma;SPX||2;Tin|5|")).toEqual([[0]]);
  });

  test("DESCRIBE tells of a total that is not the net, and of one ticker for two securities", () => {
    const table = range("Ticker|ISIN|Market value;SPX|US01|5;SPX|GB02|-2;Account Total||4");
    expect(
      erst
        .DESCRIBE(table, "B")
        .slice(-4)
        .map(([, words]) => words),
    ).toEqual(["long 5, short -2, net 3", "4, which differs from the net", '"ISIN"', '"SPX"']);
  });

  describe("a history", () => {
    const prices = times(12, (t) => 100 + t + (t % 3));
    const history = (heading, stamp) => withBlanks([[heading, "AAA"], ...prices.map((x, t) => [stamp(t), x])], blank);
    const rowsIn = (...args) => erst.PERIOD(...args).slice(1);

    test.each([
      ["time", 1],
      ["open_time", 1e3],
      [null, 1e9],
      ["stamp", 1],
    ])("has Unix times under %j", (heading, perSecond) => {
      const unix = (t) => (45352 - 25569 + t) * 86400 * perSecond;
      const expected = [3, 4, 5].map((t) => [45352 + t, prices[t]]);
      expect(rowsIn(history(heading, unix), 45355, "2024-03-06")).toEqual(expected);
      expect(rowsIn(history(heading, unix), unix(3), unix(5))).toEqual(expected);
    });

    test.each(["Year", "FY", "Season"])("has years under %j", (heading) => {
      const yearly = history(heading, (t) => 2001 + t);
      const expected = [3, 4].map((t) => [2001 + t, prices[t]]);
      expect(rowsIn(yearly, 2004, 2005)).toEqual(expected);
      expect(rowsIn(yearly, "2004-01-01", 38717)).toEqual(expected);
    });

    test("is cut by years, but not by dates where its rows are only counted", () => {
      const counted = history("Day", (t) => t + 1);
      expect(() => rowsIn(counted, null, 45355)).toThrow("has no dates");
      expect(
        rowsIn(
          history("Date", (t) => 45286 + t),
          2024,
          2024,
        )[0][0],
      ).toBe(45292);
    });

    test.each(["…", "..", ":", "n.a.", "<NA>"])("has %j for a gap", (gap) =>
      expect(numbers(erst.RETURNS(range(`Date|A;45000|${gap};45001|1.00K;45002|1.10K`)))).toBeNear([45002, 0.1]),
    );

    test("has its names on several lines", () => {
      const rows = "45000|10|20|30;45001|11|21|31;45002|12|23|32";
      expect(erst.RETURNS(range(`|A;||B;|||C;${rows}`))[0]).toEqual(["Date", "A", "B", "C"]);
      expect(() => erst.RETURNS(range(`|A;||B;${rows}`))).toThrow("names in rows 1 to 2");
    });

    test("may repeat a name that PICK leaves out", () => {
      const table = range("Date|Close|MA|MA;45000|10|20|30;45001|11|21|31");
      expect(erst.PICK(table, "Close")[0]).toEqual(["Date", "Close"]);
      expect(() => erst.PICK(table, "MA")).toThrow('"MA"');
    });

    test("with only a header says so", () => expect(() => erst.RETURNS(range("Date|A|B"))).toThrow("no rows"));
  });
});
