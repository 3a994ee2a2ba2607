// Figures in words. Each wording is written once, as a formula, so that a live report and the pane say the same.
// None uses TEXT, whose format codes depend on Excel's language.
import { excel, words, type Term } from "../sheets/excel/formula";
import { constant, step, type Expression } from "../sheets/expression";
import type { Timing } from "./market/timing";
import type { Unit } from "./market/units";

/** Of a number that is not negative: whole units from a hundred up, and three digits below. */
export const figureWords = (size: Term): Expression =>
  excel`IF(${size}>=100,FIXED(${size},0),ROUND(${size},2-INT(LOG10(MAX(${size},0.0001))))&"")`;

/** Without its sign, as USD 5.21m. */
export function moneyWords(amount: Term, currency: string): Expression {
  const size = excel`ABS(${amount})`;
  const figure = excel`IF(${size}>=999995000,ROUND(${size}/10^9,2)&"bn",IF(${size}>=999999.5,ROUND(${size}/10^6,2)&"m",${figureWords(size)}))`;
  return currency ? words`${currency} ${figure}` : figure;
}

export const resultWords = (pnl: Term, currency: string): Expression =>
  excel`IF(${pnl}=0,"no loss",IF(${pnl}<0,"a loss of ","a profit of ")&${moneyWords(pnl, currency)})`;

export const levelWords = (level: Term): Expression =>
  excel`IF(${level}>0.9999999,"over 99.99999",ROUND(100*${level},IF(${level}>0.999,5,2)))&"%"`;

/** A number of 1 or more, to two digits. */
export const roughly = (size: Term) => excel`FIXED(ROUND(${size},1-INT(LOG10(${size}))),0)`;

/** Such as "about once in 12 years", for something with this probability over the horizon. */
export function frequencyWords(probability: Term, { perYear }: Timing): Expression {
  const wait = perYear ? excel`1/(${probability}*${perYear})` : excel`1/${probability}`;
  const [noun, often] = perYear
    ? ["years", excel`IF(${wait}>2/3,"about once a year","about "&${roughly(excel`1/(${wait})`)}&" times a year")`]
    : ["periods", "in most periods"];
  return excel`IF(${wait}>=1.5,"about once in "&${roughly(wait)}&${` ${noun}`},${often})`;
}

/** A chance to two digits, as 35% or 1 in 1,200. */
export const oddsWords = (chance: Term): Expression =>
  excel`IF(${chance}<10^-6,"under 1 in a million",IF(${chance}<0.1,"1 in "&${roughly(excel`1/${chance}`)},ROUND(100*${chance},0)&"%"))`;

/** A date as 2020-03-16, which may be text already. Without dates, it is a row's number. */
export const dayWords = (day: Term, isDated: boolean): Expression =>
  isDated
    ? excel`IF(ISNUMBER(${day}),YEAR(${day})&"-"&RIGHT("0"&MONTH(${day}),2)&"-"&RIGHT("0"&DAY(${day}),2),${day})`
    : words`number ${day}`;

/** For a factor's name, or a column of them. */
export type UnitLookup = (names: Term) => Record<"scale" | "suffix" | "least", Term>;

/** Stands for no floor. */
const NO_LEAST = -1e99;

export function lookUpUnits(labels: readonly string[], units: readonly Unit[]): UnitLookup {
  const rows = units.map(({ scale, suffix, least = NO_LEAST }) => [scale, suffix || " ", least]);
  const table = step("Units: times, suffix, least move", constant(rows.map((row, i) => [labels[i], ...row])));
  return (names) => {
    const [scale, suffix, least] = rows[0].map((first, k) =>
      rows.every((row) => row[k] === first)
        ? first
        : excel`XLOOKUP(${names},INDEX(${table},0,1),INDEX(${table},0,${k + 2}))`,
    );
    return {
      scale,
      least,
      suffix: suffix === " " ? "" : typeof suffix === "object" ? excel`IF(${suffix}=" ","",${suffix})` : suffix,
    };
  };
}

/** With its sign and its unit, as −9.1% or +25 bp. It takes a column too. */
export function moveWords(shock: Term, { scale, suffix }: Record<"scale" | "suffix", Term>): Expression {
  const size = excel`ABS(${shock}*${scale})`;
  return excel`IF(${shock}<0,"−","+")&ROUND(${size},IF(${size}>=100,0,IF(${size}>=1,1,IF(${size}>=0.01,2,6))))&${suffix}`;
}

/** As 2.5% or 1 in 40,000. */
export const chanceWords = (chance: Term): Expression =>
  excel`IF(${chance}<10^-12,"under 1 in a trillion",IF(${chance}<0.0001,"1 in "&FIXED(1/${chance},0),${figureWords(excel`100*${chance}`)}&"%"))`;

/** An expected count, which may be far below 1. */
export const expectedWords = (expected: Term): Expression =>
  excel`IF(${expected}<0.01,"none",${figureWords(excel`ROUND(${expected},IF(${expected}<1,2,1))`)})`;

const textNow = ({ valueNow }: Expression): string => String(valueNow?.()[0][0]);

// The same wordings for numbers that are known already.
export const formatFigure = (size: number): string => textNow(figureWords(size));
export const formatLevel = (level: number): string => textNow(levelWords(level));
export const formatChance = (chance: number): string => textNow(chanceWords(chance));
export const formatResult = (pnl: number, currency = ""): string => textNow(resultWords(pnl, currency));
export const formatMove = (shock: number, { scale, suffix } = { scale: 1, suffix: "" }): string =>
  textNow(moveWords(shock, { scale, suffix }));
