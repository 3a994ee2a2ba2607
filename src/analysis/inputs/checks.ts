// Single numbers and keywords. `subject` is the start of the message, such as an argument's name.
import { refuse } from "../../engine/failure";
import { figure, mention, quote, type Names } from "../../engine/wording";

export function requireLevel(subject: string, level: number): number {
  if (level > 0 && level < 1) return level;
  const meant = level > 1 && level < 100 ? level : 99;
  return refuse(
    `${subject}: a level lies strictly between 0 and 1, and this is ${level ? figure(level) : "0 or blank"}. ` +
      `Write ${figure(meant)}% or ${figure(meant / 100)}.`,
  );
}

export function requireDistance(subject: string, distance: number): number {
  return distance >= 0
    ? distance
    : refuse(`${subject}: a distance cannot be negative, and this is ${figure(distance)}.`);
}

export function requireInteger(subject: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const bounds = [least, most].map((bound) => bound.toLocaleString("en-US")).join(" to ");
  return refuse(`${subject} must be a whole number from ${bounds}, and is ${figure(value)}.`);
}

/** The first keyword is the default. `alternative` names what else the argument may be. */
export function chooseKeyword<K extends string>(
  subject: string,
  given: string | undefined,
  keywords: readonly K[],
  alternative = "",
): K {
  const text = given?.trim();
  if (!text) return keywords[0];
  return (
    keywords.find((keyword) => keyword.toLowerCase() === text.toLowerCase()) ??
    refuse(`${subject}: ${quote(text)} is not known. Use ${keywords.map(quote).join(", ")}${alternative}.`)
  );
}

export function requirePositive(subject: string, values: Float64Array, names: Names, fix = ""): Float64Array {
  const k = values.findIndex((value) => !(value > 0));
  if (k < 0) return values;
  const found = values[k] ? figure(values[k]) : "0 or missing";
  return refuse(`${subject} must be above 0, and that of ${mention(names, k)} is ${found}.${fix}`);
}
