// What a move of 1 in each factor means.
import { nameRates, namesPrice, namesSpread, namesVolatility } from "../../analysis/factors/names";
import type { Kind } from "../../analysis/history/returns";
import { median, type Series } from "../../previews/survey";
import type { Spec } from "../spec";
import type { Survey } from "./survey";

export type Family = "price" | "rate" | "vol" | "other";

export interface Unit {
  readonly family: Family;
  /** A move times this is in `suffix`. */
  readonly scale: number;
  readonly suffix: string;
  /** How its levels are turned into changes, if it has levels. */
  readonly kind?: Kind;
  /** No move can be lower. */
  readonly least?: number;
  /** It looks like a yield, but its changes are taken as returns. */
  readonly isMistaken?: boolean;
  /** It is taken for a yield in bp, but stands where a bond's price might. */
  readonly isDoubtful?: boolean;
}

export const UNITS = {
  fraction: { words: "Returns, where 0.01 is 1%", family: "price", scale: 100, suffix: "%", least: -1 },
  percent: { words: "Returns, where 1 is 1%", family: "price", scale: 1, suffix: "%", least: -100 },
  ratePercent: { words: "Yields, where 0.01 is 1 bp", family: "rate", scale: 100, suffix: " bp" },
  rateDecimal: { words: "Yields, where 0.0001 is 1 bp", family: "rate", scale: 10_000, suffix: " bp" },
  bp: { words: "Yields or spreads in bp", family: "rate", scale: 1, suffix: " bp" },
  volDecimal: { words: "Volatilities, where 0.01 is 1 point", family: "vol", scale: 100, suffix: " pt" },
  volPoints: { words: "Volatilities in points", family: "vol", scale: 1, suffix: " pt" },
  plain: { words: "Units of their own", family: "other", scale: 1, suffix: "" },
} as const;
const LOG_RETURN: Unit = { family: "price", scale: 100, suffix: "% (log)", kind: "log" };

/** No yield in percent is this high, and a bond's or a future's price seldom this low. */
const HIGHEST_YIELD = 30;
const HIGHEST_BOND_PRICE = 200;
const HIGHEST_VOLATILITY = 300;

/** Yields move by 3 to 150 bp, over a day to a year. That leaves gaps between the three ways of writing it. */
const rateUnit = (deviation: number) =>
  deviation < 0.015 ? UNITS.rateDecimal : deviation < 1.8 ? UNITS.ratePercent : UNITS.bp;

/** A yield under 0.3% is told from a decimal by how far it moves. */
function rateUnitOfLevels(series: readonly Series[]): Unit {
  const [size, deviation] = [series.map((one) => one.size ?? 0), series.map((one) => one.deviation || 0)].map((all) =>
    Math.max(...all),
  );
  if (size >= HIGHEST_YIELD || deviation > 1.8) return UNITS.bp;
  return size < 0.3 && deviation < 0.004 ? UNITS.rateDecimal : UNITS.ratePercent;
}

function familiesOf({ names, series }: Survey): Family[] {
  const rates = nameRates(names ?? []);
  return series.map(({ size = 0 }, i) => {
    const name = names?.[i] ?? "";
    if (rates[i] && (size < HIGHEST_YIELD || !namesPrice(name))) return "rate";
    return namesVolatility(name) && size < HIGHEST_VOLATILITY ? "vol" : "price";
  });
}

function ofLevels(survey: Survey, { changes: chosen, units }: Pick<Spec, "changes" | "units">): Unit[] {
  const { series, labels } = survey;
  const families = familiesOf(survey);
  // A short rate can stay near 0 for years, so the yields are judged together.
  const isAlone = (i: number) => namesSpread(labels[i]) || (series[i].size ?? 0) >= HIGHEST_YIELD;
  const yields = rateUnitOfLevels(series.filter((_, i) => families[i] === "rate" && !isAlone(i)));
  return series.map((own, i) => {
    const family = families[i];
    const kind = chosen === "each" ? own.kind : chosen !== "auto" ? chosen : family === "price" ? "simple" : "diff";
    if (kind !== "diff")
      return { ...(kind === "log" ? LOG_RETURN : UNITS.fraction), kind, isMistaken: family === "rate" };
    const guess = {
      rate: isAlone(i) ? rateUnitOfLevels([own]) : yields,
      vol: (own.size ?? 0) < 3 ? UNITS.volDecimal : UNITS.volPoints,
    }[family as string];
    const unit: Unit = units === "auto" ? (guess ?? UNITS.plain) : UNITS[units];
    const isDoubtful =
      chosen === "auto" && unit === UNITS.bp && !namesSpread(labels[i]) && (own.size ?? 0) < HIGHEST_BOND_PRICE;
    return { ...unit, kind, isDoubtful, least: unit.family === "vol" && own.last ? -own.last : undefined };
  });
}

/** With no levels to go by, each family is judged by its usual move. */
function ofChanges(survey: Survey): Unit[] {
  const families = familiesOf(survey);
  const usual = (family: Family) =>
    median(survey.series.flatMap(({ deviation }, i) => (families[i] === family ? deviation : [])));
  const [price, vol] = [usual("price"), usual("vol")];
  const units = {
    rate: rateUnit(usual("rate")),
    vol: vol < 0.2 ? UNITS.volDecimal : UNITS.volPoints,
    price: price < 0.45 ? UNITS.fraction : survey.marketIs === "returns" && price < 30 ? UNITS.percent : UNITS.plain,
    other: UNITS.plain,
  };
  return families.map((family) => units[family]);
}

/** Recognised from the names and the sizes, unless the user has said. */
export function unitsOf(survey: Survey, chosen: Pick<Spec, "changes" | "units">): Unit[] {
  if (survey.marketIs === "prices") return ofLevels(survey, chosen);
  const { units } = chosen;
  return units === "auto" ? ofChanges(survey) : survey.series.map(() => UNITS[units]);
}
