// The bounds on the shocks, as an argument of the formulas and in words.
import { constant, step } from "../../sheets/expression";
import type { MarketTerms } from "../market/market";
import type { Spec } from "../spec";
import { typedWords, type TypedMove } from "./typedMoves";

/** The typed bounds, and a floor under each of the `floorable` factors that has one. */
export function boundsOf(
  { survey, units }: MarketTerms,
  labels: readonly string[],
  floorable: readonly number[],
  typed: readonly TypedMove[],
  floors: Spec["floors"],
) {
  // Of a Σ, it is not known whether its returns are simple ones.
  const isSimple = (i: number) => units[i].family === "price" && survey.marketIs !== "sigma";
  const hasFloor = (i: number) =>
    units[i].least !== undefined && (floors === "all" || (floors === "simple" && isSimple(i)));
  const floored = floorable.filter(hasFloor);
  const isOneFloor = floored.length > 0 && units.every(({ least }, i) => hasFloor(i) && least === units[0].least);
  const id = (i: number) => (survey.names ? labels[i] : i + 1);
  const rows = [
    ...(isOneFloor ? [["*", "min", units[0].least ?? 0]] : floored.map((i) => [id(i), "min", units[i].least ?? 0])),
    ...typed.map(({ factor, relation, value }) => [id(factor), relation, value]),
  ];
  const families = new Set(floored.map((i) => (units[i].family === "price" ? "price" : "volatility")));
  const said = [
    typedWords(typed, { labels, units }),
    families.size > 0 && `no ${[...families].join(" or ")} falls below zero`,
  ];
  return {
    range: rows.length ? step("Bounds on the shocks", constant(rows)) : undefined,
    words: said.filter(Boolean).join("; "),
  };
}
