// Six simulated years of equity indices and their implied volatilities, with calm spells, wild ones and a crisis. The book is made up.
import { formatDate, fromSerial1900 } from "../analysis/history/calendar";
import type { Grid } from "../cells/grid";
import { seededRandom } from "../engine/laws/random";
import { sum } from "../linalg/matrix";
import { SheetBuilder, type Placed } from "../sheets/builder";
import { dressTable } from "../sheets/looks";
import { FORMATS, LOOKS } from "../sheets/plan";

/** Sensitivities are P&L for a move of 1, which is 100% in spot and 100 points in volatility. */
const INDICES = [
  { name: "US", region: "West", price: 5200, vol: 0.16, delta: 9e6, gamma: -210e6, vega: -14e6, vanna: 60e6 },
  { name: "Europe", region: "West", price: 4900, vol: 0.18, delta: 6e6, gamma: -130e6, vega: -9e6, vanna: 35e6 },
  { name: "UK", region: "West", price: 8100, vol: 0.14, delta: -3e6, gamma: 50e6, vega: 4e6, vanna: -10e6 },
  { name: "Japan", region: "East", price: 2700, vol: 0.2, delta: 4e6, gamma: -70e6, vega: -6e6, vanna: 20e6 },
  { name: "Asia", region: "East", price: 1800, vol: 0.22, delta: -2e6, gamma: 30e6, vega: 2e6, vanna: -5e6 },
  { name: "Emerging", region: "East", price: 1100, vol: 0.21, delta: 2e6, gamma: -25e6, vega: -2e6, vanna: 8e6 },
];
const SEED = 26;
/** Serials of 2 January 2020 and 31 December 2025. */
const SPAN = [43832, 46022];
/** Each day's variance is these shares of the last one's, of the last squared move, and of the usual variance. */
const [PERSISTENCE, REACTION, USUAL] = [0.925, 0.06, 0.015];
/** The degrees of freedom of each day's surprises. */
const DEGREES = 8;
/** 6 to 17 October 2025: ten days for twelve factors, so its sample covariance is singular. */
export const CRISIS = [45936, 45947];

const volName = ({ name }: { name: string }) => `${name} vol`;
const FACTORS = [...INDICES.map(({ name }) => name), ...INDICES.map(volName)];

function simulatePrices(): Grid {
  const random = seededRandom(SEED);
  const prices = INDICES.map(({ price }) => price);
  const vols = INDICES.map(({ vol }) => vol);
  const rows: Grid = [["Date", ...FACTORS]];
  let variance = 1;
  for (let date = SPAN[0]; date <= SPAN[1]; date++) {
    if (date % 7 < 2) continue; // A weekend.
    const crisis = date >= CRISIS[0] && date <= CRISIS[1];
    const chiSquared = sum(Array.from({ length: DEGREES }, () => random.normal() ** 2));
    const [level, together] = crisis ? [Math.max(2, Math.sqrt(variance)), 0.85] : [Math.sqrt(variance), 0.55];
    const scale = level * Math.sqrt((DEGREES - 2) / chiSquared);
    const [world, fear] = [random.normal() - (crisis ? 0.45 : -0.02), random.normal()];
    const regions: Record<string, number> = { West: random.normal(), East: random.normal() };
    INDICES.forEach(({ region, vol }, k) => {
      const shock = together * world + Math.sqrt(1 - together ** 2) * (0.6 * regions[region] + 0.8 * random.normal());
      const volShock = -0.65 * shock + 0.76 * (together * fear + Math.sqrt(1 - together ** 2) * random.normal());
      prices[k] *= 1 + (scale * vol * shock) / Math.sqrt(252);
      vols[k] *= Math.exp(0.035 * scale * volShock + 0.04 * Math.log(vol / vols[k]));
    });
    variance = PERSISTENCE * variance + REACTION * (scale * world) ** 2 + USUAL;
    rows.push([
      fromSerial1900(date),
      ...prices.map((price) => Number(price.toFixed(2))),
      ...vols.map((vol) => Number(vol.toFixed(4))),
    ]);
  }
  return rows;
}

/** The simulated history, and the book's index deltas, as the lines of two CSV files. */
export function sampleFiles(): Record<string, string> {
  const toText = (rows: Grid) => rows.map((row) => `${row.join(",")}\n`).join("");
  const [header, ...days] = simulatePrices();
  return {
    "prices.csv": toText([
      ["Simulated prices and implied volatilities"],
      header,
      ...days.map(([date, ...levels]) => [formatDate(Number(date)), ...levels]),
    ]),
    "book.csv": toText([
      ["Desk", "Factor", "Delta (USD)"],
      ...INDICES.map(({ region, name, delta }) => [region, name, delta]),
    ]),
  };
}

export interface SampleInputs {
  readonly prices: Placed;
  readonly kinds: Placed;
  readonly deltas: Placed;
  readonly gammas: Placed;
  readonly blocks: Placed;
  readonly clusters: Placed;
}

export const MARKET_WIDTHS = [14, 14, 14, 3, 14, 12, 3, ...Array<number>(FACTORS.length + 1).fill(12)];

/** The book at the left of one sheet, and the prices at its right. */
export function placeMarket(sheet: SheetBuilder): SampleInputs {
  sheet.title(
    "A book of index options",
    "The prices and volatilities are simulated, with a crisis from 6 to 17 October 2025. The book is made up.",
    "Sensitivities are P&L for a move of 1: 100% in an index, or 100 points of volatility.",
  );
  const pairs = (values: (string | number)[]) => FACTORS.map((name, i) => [name, values[i]]);
  const both = <T>(spot: (index: (typeof INDICES)[0]) => T, vol: typeof spot) => [
    ...INDICES.map(spot),
    ...INDICES.map(vol),
  ];

  sheet.heading("A5:C5", "Deltas and vegas (B)");
  const deltas = sheet.put(
    "A6",
    pairs(
      both(
        ({ delta }) => delta,
        ({ vega }) => vega,
      ),
    ),
  );
  deltas.part(0, 1).look(LOOKS.input, FORMATS.money);
  sheet.heading("A19:C19", "Gammas and vannas (A)");
  const gammas = sheet.put(
    "A20",
    both(
      (index) => [index.name, index.name, index.gamma],
      (index) => [index.name, volName(index), index.vanna],
    ),
  );
  gammas.part(0, 2).look(LOOKS.input, FORMATS.money);

  sheet.heading("E5:F5", "Kind of change");
  const kinds = sheet.put(
    "E6",
    pairs(
      both(
        () => "simple",
        () => "diff",
      ),
    ),
  );
  sheet.heading("E19:F19", "Blocks");
  const blocks = sheet.put(
    "E20",
    pairs(
      both(
        () => "Spot",
        () => "Volatility",
      ),
    ),
  );
  sheet.heading("E33:F33", "Clusters");
  const clusters = sheet.put(
    "E34",
    pairs(
      both(
        ({ region }) => `${region} spot`,
        ({ region }) => `${region} vol`,
      ),
    ),
  );

  sheet.heading("H5:T5", "Simulated prices and implied volatilities");
  const prices = dressTable(sheet.put("H6", simulatePrices()));
  prices.part(1, 0, undefined, 1).look(FORMATS.date);
  prices.part(1, 1, undefined, INDICES.length).look(FORMATS.number);
  prices.part(1, 1 + INDICES.length).look(FORMATS.percent);
  return { prices, kinds, deltas, gammas, blocks, clusters };
}
