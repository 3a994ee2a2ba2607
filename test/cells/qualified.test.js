// Labels, sections and columns that qualify the values. Each layout gives the clean answer, or says why it cannot.
import { BLANKS, erst, named, sheet, withBlanks } from "../support/erst";
import { identity } from "../support/random";

const SIGMA = named(["SPX", "DAX", "VIX"], identity(3));
/** The digits of a P&L show the delta of each factor. */
const SHOCKS = sheet("SPX|1;DAX|100;VIX|10000");
/** 10 of SPX and 3 of DAX. */
const DESKS = "Desk|Factor|Delta;A|SPX|6;A|DAX|1;B|SPX|4;B|DAX|2";
const MERGED = "Desk|Factor|Delta;A|SPX|6;|DAX|1;B|VIX|4;|DAX|2";

describe.each(BLANKS)("with blanks as %j", (blank) => {
  const range = (text) => withBlanks(sheet(text), blank);
  const asB = (text) => erst.SCENARIO(SHOCKS, SIGMA, null, range(text), "pnl");
  const asA = (text) => erst.SCENARIO(SHOCKS, SIGMA, range(text), null, "pnl");

  describe("deltas", () => {
    test.each([
      ["Ticker|Delta|Delta (USD);SPX|5|5", 5],
      ["Ticker|Delta|Gamma|Cash Gamma;SPX|5|1|500", 5],
      [`${DESKS};Total|SPX|10;|DAX|3`, 310],
      [`${DESKS};Total|SPX|10;|DAX|3;Grand total||13`, 310],
      [`${DESKS};Total;|SPX|10;|DAX|3`, 310],
      [`${DESKS};All|SPX|10;All|DAX|3`, 310],
      [`${DESKS};All desks|SPX|10;All desks|DAX|3`, 310],
      [`${DESKS};Firm|SPX|10;Firm|DAX|3`, 310],
      [`${DESKS};All Weather|SPX|1`, 311],
      [`${MERGED};Total|SPX|6;|DAX|3;|VIX|4`, 40306],
      ["Desk|Factor|Delta;Total|SPX|10;|DAX|3;A|SPX|6;|DAX|1;B|SPX|4;|DAX|2", 310],
      ["Desk|Factor|Delta;Total|SPX|10;Total|DAX|3", 310],
      ["Desk|Factor|Delta;A|SPX|5;|SPX|5;B|DAX|3", 310],
      ["Factor|Delta;Desk A;SPX|6;DAX|1;Desk B;SPX|4;DAX|2;Total;SPX|10;DAX|3", 310],
      ["Factor|Delta;SPX|6;SPX|-6;Total|0;SPX|10;DAX|3", 310],
      ["Factor|Side|Delta;SPX|Long|14;SPX|Short|-4;SPX|Net|10;DAX|Long|3;DAX|Net|3", 310],
      ["Factor|Product|Delta;SPX|Call|6;SPX|Put|4;SPX|Total|10;DAX||3", 310],
      ["Factor|Basis|Delta;SPX|Net|5;DAX|Net|3;SPX|Net|5", 310],
      ["Trade|Counterparty|Factor|Delta;T1|BP|SPX|5;T2|Total SA|SPX|5", 10],
      ["Trade|Counterparty|Factor|Delta;T1|BP|SPX|5;T2|Total|DAX|5", 505],
      ["Fund|Factor|Delta;Growth|SPX|5;Total Stock Market|DAX|2;Total Stock Market|SPX|1", 206],
      ["Fund|Factor|Delta;Growth|SPX|5;Total Fund|SPX|1;Total|SPX|6", 6],
      ["Counterparty|Factor|Delta;BP|SPX|5;Total|SPX|1", 6],
      ["Return type|Factor|Delta;Price|SPX|5;Total|SPX|1", 6],
      ["Ticker|Side|Exposure;SPX|Long|1;DAX|Short|-2", -199],
      ["Ticker|Delta;Long;SPX|1;Short;DAX|-2", -199],
      ["Ticker|Term|Delta;SPX|Long|1;DAX|Short|2", 201],
      ["Factor|Measure|Value;SPX|Equity Delta|1;SPX|FX Delta|2;DAX|DV01|3", 303],
      ["Factor|Measure|Value;SPX|Market value|1;DAX|Market value|3", 301],
      ["SPX|1|check the gamma;DAX|2", 201],
      ["Expiry date|Ticker|Delta;45000|SPX|1;45001|SPX|2", 3],
      ["Business|Ticker|Delta;Retail|SPX|1;Markets|SPX|2", 3],
      ["Book|As of|Factor|Delta;A|45000|SPX|1;B|45001|SPX|2", 3],
      ["Ref|Date|Factor|Delta;R1|45000|SPX|1;R2|45001|SPX|2", 3],
    ])("%s is read", (text, pnl) => expect(asB(text)).toBeNear(pnl));

    test.each([
      ["Ticker|Delta|Cash Delta;SPX|0.5|500", '"Delta" in column 2 and "Cash Delta" in column 3'],
      ["Ticker|Total Delta|Delta;SPX|500|0.5", "two columns for delta"],
      ["Ticker|Vega|Vega (USD);SPX|0.5|500", "two columns for vega"],
      [`${DESKS};|SPX|10;|DAX|3`, "row 6 is the sum"],
      [`${DESKS};NULL|SPX|10;NULL|DAX|3`, "row 6 is the sum"],
      [`${DESKS};Group|SPX|10;Group|DAX|3`, "rows 6 to 7 are each the sum"],
      [`${MERGED};|SPX|6;|DAX|3;|VIX|4`, "rows 6 to 8 are each the sum"],
      [`${DESKS};Total|SPX|10;|DAX|4`, 'not the sum of the other rows of "DAX"'],
      [`${DESKS};All desks|SPX|11`, '"All desks" is headed as a total'],
      ["Region|Factor|Delta;US|SPX|5;UK|SPX|1;France|SPX|2;Total Europe|SPX|3", '"Total Europe" is headed as a total'],
      ["Factor|Desk|Delta;SPX|A|6;SPX|B|4;DAX|A|3;SPX|Total|10;DAX||3", 'a position or the total of "DAX"'],
      ["Factor|Side|Delta;SPX|Long|14;SPX|Short|4;SPX|Net|10", '"Net" is headed as a total'],
      ["Factor|Side|Exposure;SPX|Long|14;SPX|Short|-4;SPX|Net|10", "the totals in row 4"],
      ["Factor|Exposure;SPX|6;SPX|4;Total;SPX|10", "the totals in row 5"],
      ["Counterparty|Factor|Delta;BP|SPX|5;Total SA|SPX|5", '"Total SA" could be a position or the total'],
      ["Ticker|Side|Market value;SPX|Long|1;DAX|Short|2", 'row 3, column 2 is "Short", but no amount is negative'],
      ["SPX|1|L;DAX|2|S", "no amount is negative"],
      ["Long;SPX|1;Short;DAX|2", "no amount is negative"],
      ["Ticker|Delta;Long positions;SPX|1;Short positions;DAX|2", "no Greek is negative"],
      ["Factor|Measure|Value;SPX|Delta|1;SPX|Theta|2", 'row 3, column 2 says "Theta"'],
      ["Factor|Measure|Value;SPX|Delta|1;DAX|PV|2", 'says "PV"'],
      ["Factor|Measure|Value;SPX|Exposure|1;SPX|Limit|2", 'says "Limit"'],
      ["Factor|Type|Value;SPX|Equity Delta|1;SPX|Equity Gamma|2", 'says "Equity Gamma"'],
      ["Delta;SPX|1;Theta;SPX|3", 'says "Theta"'],
      ["Position Date|Ticker|Delta;45000|SPX|1;45001|SPX|2", "under two dates"],
      ["Month end date|Ticker|Delta;45000|SPX|1;45031|SPX|2", "under two dates"],
      ["Ticker|Run Date|Exposure;SPX|2024-03-01|1;SPX|2024-03-04|2", "under two dates"],
      ["Ref|As of|Factor|Delta;R1|45000|SPX|1;R2|45001|SPX|2", "under two dates"],
      ["Sector|Ticker|Exposure;Equity|SPX|1;Equity|DAX|2", "other labels in column 1, before the names in column 2"],
      ["Strategy|Factor|Exposure;Gamma scalping|SPX|1;Carry|DAX|2", "Select from column 2 on"],
    ])("%s is refused", (text, message) => expect(() => asB(text)).toThrow(message));
  });

  test.each([
    ["Ticker|Gamma|Cash Gamma;SPX|1|500", "two columns for gamma"],
    ["Ticker|Side|Convexity;SPX|Long|1;DAX|Short|2", "no amount is negative"],
    ["Factor_1|Factor_2|Value|Measure;SPX|DAX|1|Gamma;SPX|SPX|2|Theta", 'says "Theta"'],
    ["Desk|Factor_1|Factor_2|Gamma;A|SPX|DAX|1;B|SPX|DAX|2;Total|DAX|SPX|4", "is headed as a total"],
  ])("gammas %s are refused", (text, message) => expect(() => asA(text)).toThrow(message));

  test("a header may have a second row of units", () => {
    for (const corner of ["", "Position"]) {
      const table = `${corner}|Delta|Gamma;Ticker|USD|USD;SPX|1|2;DAX|3|4`;
      expect(asB(table)).toBeNear(301);
      expect(asA(table)).toBeNear(1 + 2e4);
    }
  });

  test("a factor may be named after a Greek", () => {
    for (const name of ["Gamma scalping", "Equity gamma"]) {
      const deltas = range(`Factor|Exposure;${name}|1;Carry|2`);
      expect(erst.SCENARIO([[1, 100]], named([name, "Carry"], identity(2)), null, deltas, "pnl")).toBeNear(201);
    }
  });

  test("the columns of BOOK choose among deltas, and pass over a benchmark but not a second factor", () => {
    const book = (text, output, ...columns) => erst.BOOK(range(text), output, null, [columns]);
    expect(book("Ticker|Delta|Cash Delta;SPX|0.5|500", "B", "Ticker", "Cash Delta")).toEqual([["SPX", 500]]);
    const gammas = (text) => book(text, "A", "Ticker", null, "Gamma");
    expect(gammas("Ticker|Benchmark|Gamma;SPX|SPX|2;DAX|SPX|4")).toEqual(gammas("Ticker|Gamma;SPX|2;DAX|4"));
    expect(() => gammas("Ticker|Hedged by|Gamma;SPX|SPX|2;SPX|DAX|4;DAX|DAX|1")).toThrow("heads more factor names");
  });

  test("PICK does not drop a side or a unit", () => {
    expect(() => erst.PICK(range("Ticker|Side|Exposure;SPX|Long|1;DAX|Short|2"), SIGMA)).toThrow("is negative");
    expect(() => erst.PICK(range("Factor|Shock|Unit;SPX|-10|%;DAX|25|bp"), SIGMA)).toThrow("is not applied");
  });

  test.each(["Factor|Shock|Unit;SPX|3|pts;DAX|4|pts", "Factor|Shock|Unit;SPX|300%|%;DAX|400%|%"])(
    "the scenario %s is read",
    (text) => expect(erst.MAHA(range(text), SIGMA)).toBeNear(5),
  );

  test.each([
    ["Factor|Shock|Unit;SPX|-10|%;DAX|25|bp", 'row 2, column 3: the unit "%" is not applied to -10'],
    ["SPX|DAX;pts|bp;-10|25", 'the unit "bp" is not applied to 25'],
    ["Scenario|Factor|Shock;Crash|SPX|-1;Crash|DAX|-2;Rally|SPX|1", "a row for each scenario and factor"],
    ["Factor|Scenario|Shock;SPX|Crash|-1;DAX|Rally|2", "a row for each scenario and factor"],
  ])("the scenario %s is refused", (text, message) => expect(() => erst.MAHA(range(text), SIGMA)).toThrow(message));

  test.each([
    "1|0|0|checked;0|1|0|from vendor;0|0|1|stale",
    "|||Notes;1|0|0|Anna;0|1|0|Ben;0|0|1|Carl",
    "Decay|0.94;Days|250;|SPX|DAX|VIX;SPX|1|0|0;DAX|0|1|0;VIX|0|0|1",
  ])("Σ may be %s", (text) => expect(erst.MAHA([[1, 2, 2]], range(text))).toBeNear(3));

  test("a unit beside a bound is refused", () =>
    expect(() => erst.MAXLOSSRADIUS(1, SIGMA, null, SHOCKS, "pnl", null, null, range("SPX|min|-10|%"))).toThrow(
      "is not applied",
    ));

  test("classes before the names of Σ are named as the cause", () => {
    const sigma = range("||SPX|DAX|VIX;Equity|SPX|1|0|0;|DAX|0|1|0;Vol|VIX|0|0|1");
    expect(() => erst.CHECK(sigma)).toThrow("sigma has other labels in column 1");
  });
});
