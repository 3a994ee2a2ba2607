// Clean deltas, written at random as brokers and risk systems export them. Some of the exports hold rows that must not be added.
import { times } from "./random";

const TICKERS = ["ALD", "BIR", "CED", "DOG", "ELM"];
const TENORS = ["3M", "1Y", "2Y", "5Y", "10Y"];

/** Each kind gives its records, the headings of their factor and amount, and the factors' names in the order of `deltas`. */
export function exportOf({ random, chance, pick, n, doubtful }, deltas) {
  const tickers = TICKERS.slice(0, n);
  const noise = () => Math.round(1e5 * random.uniform()) / 4 + 2;
  const byTicker = (amount, recordsOf) => ({
    names: tickers,
    columns: ["Symbol", amount],
    records: tickers.flatMap((Symbol, i) => recordsOf(deltas[i], i).map((record) => ({ Symbol, ...record }))),
  });
  const anyHeading = (usual) => pick([usual, "Type", "Attribute 3", "Source"]);
  const inTwo = (delta, part = noise()) => [part, delta - part];

  const ordinary = {
    holdings: () => byTicker("Market Value", (delta) => [{ Quantity: 8, Price: delta / 8, "Market Value": delta }]),
    converted: () => byTicker("Delta (USD)", (delta, i) => [{ Ccy: i ? "JPY" : "USD", "Delta (USD)": delta }]),
    symbols: () =>
      byTicker("Delta", (delta, i) =>
        inTwo(delta).map((Delta, k) => ({
          Symbol: tickers[i] + (k ? pick(["   250620C00260000", " 18APR25 172.5 P", " 04/18/2025 172.50 P"]) : ""),
          Type: k ? "Equity Option" : "Equity",
          Delta,
        })),
      ),
    points() {
      const points = times(n, (i) => [i % 2 ? "NOK" : "SEK", TENORS[i >> 1]]);
      const records = points.map(([Curve, Tenor], i) => ({ Curve, Tenor, DV01: deltas[i] }));
      return { names: points.map((point) => point.join(" ")), records };
    },
    ladder() {
      const [names, parts] = [TENORS.slice(0, n), deltas.map((delta) => inTwo(delta))];
      const rungs = (k) => Object.fromEntries(names.map((name, i) => [name, parts[i][k]]));
      return { names, records: times(2, (k) => ({ Security: `Bond ${k + 1}`, ...rungs(k) })) };
    },
  };
  const unlike = {
    measures() {
      const [heading, words] = [
        anyHeading("Measure"),
        pick([
          ["ZeroRateDelta", "ZeroRateGamma"],
          ["Risk_Equity", "Risk_EquityVol"],
          ["DELTA", "VEGA"],
        ]),
      ];
      return byTicker("Amount", (delta) => [delta, noise()].map((Amount, k) => ({ [heading]: words[k], Amount })));
    },
    currencies() {
      const [heading, amount] = [anyHeading("CurrencyPrimary"), pick(["PositionValue", "Delta"])];
      return byTicker(amount, (delta, i) => [{ [heading]: i ? "JPY" : "USD", [amount]: i ? 150 * delta : delta }]);
    },
    lots() {
      const [heading, words] = [
        anyHeading("LevelOfDetail"),
        pick([
          ["SUMMARY", "LOT"],
          ["H", "D"],
          [null, "Open"],
        ]),
      ];
      const record = (amount, k) => ({ [heading]: words[Math.min(k, 1)], "Market Value": amount });
      return byTicker("Market Value", (delta) => [delta, ...inTwo(delta)].map(record));
    },
    perUnit() {
      const [heading, isTyped] = [pick(["Qty", "Position", "Stück"]), chance(0.5)];
      return byTicker("Delta", (_, i) => [{ ...(isTyped && { Right: "C" }), [heading]: i ? 40 : -25, Delta: 0.45 }]);
    },
    puts() {
      const heading = anyHeading("putCall");
      return byTicker("Value", (Value) => [
        { [heading]: null, Value },
        { [heading]: "Put", Value: noise() },
      ]);
    },
  };
  const isOrdinary = chance(0.5);
  doubtful(!isOrdinary);
  return pick(Object.values(isOrdinary ? ordinary : unlike))();
}
