// The move that the Greeks are quoted for. Where desks differ by a factor of 100, or in the sign, the user is asked.
import { isPerBasisPoint } from "../../analysis/vocabulary";
import type { Family } from "../market/units";
import type { Spec } from "../spec";

export const MOVE_KEYS = { price: "priceMove", rate: "rateMove", vol: "volMove", other: "otherMove" } as const;
export type Moves = Pick<Spec, (typeof MOVE_KEYS)[Family]>;

interface Move {
  readonly words: string;
  /** In %, bp or points; negative for a fall. Undefined is a move of 1 in Σ's own units. */
  readonly size?: number;
  /** Its square is what gammas are for, if that is not the square of `size`. */
  readonly gammaSize?: number;
}

const AS_GIVEN: Move = { words: "a move of 1 in Σ's units" };

export const MOVES: { [Key in Family]: Record<Exclude<Moves[(typeof MOVE_KEYS)[Key]], "">, Move> } = {
  price: {
    cash: { words: "100%, as cash amounts", size: 100 },
    percent: { words: "a rise of 1%", size: 1 },
    cashPercent: { words: "cash delta, and its change for 1%", size: 100, gammaSize: 10 },
    unit: AS_GIVEN,
  },
  rate: {
    fall: { words: "a fall of 1 bp (a long bond is positive)", size: -1 },
    rise: { words: "a rise of 1 bp (a long bond is negative)", size: 1 },
    point: { words: "a rise of 100 bp", size: 100 },
    whole: { words: "a rise of 10,000 bp", size: 10_000 },
    unit: AS_GIVEN,
  },
  vol: {
    point: { words: "a rise of 1 point", size: 1 },
    whole: { words: "a rise of 100 points", size: 100 },
    unit: AS_GIVEN,
  },
  other: {
    unit: { words: "a rise of 1" },
    hundredth: { words: "a rise of 0.01", size: 0.01 },
    tenThousandth: { words: "a rise of 0.0001", size: 0.0001 },
  },
};

export const FAMILY_WORDS: Record<Family, string> = {
  price: "prices",
  rate: "yields",
  vol: "volatilities",
  other: "other factors",
};

export interface QuotingClues {
  readonly headings: readonly string[];
  /** Whether a desk table has gammas, whose conventions differ most. */
  readonly hasDeskGammas: boolean;
  /** Whether returns are written as fractions, so that a move of 1 is 100%. */
  readonly isFraction: boolean;
  /** Whether the study took differences of levels itself. */
  readonly isDifferenced: boolean;
}

/** What is safe to take without asking. */
export function presumed(
  family: Family,
  { headings, hasDeskGammas, isFraction, isDifferenced }: QuotingClues,
): string | undefined {
  if (family === "rate" || family === "vol" || headings.some(isPerBasisPoint)) return undefined;
  if (family === "other") return isDifferenced ? undefined : "unit";
  if (hasDeskGammas) return undefined;
  const perPercent = headings.filter((heading) => /\b1 ?(?:%|pct|per ?cent)/i.test(heading)).length;
  if (perPercent) return perPercent === headings.length ? "percent" : undefined;
  return isFraction ? "cash" : undefined;
}

export const moveOf = (family: Family, key: string | undefined): Move | undefined =>
  key ? (MOVES[family] as Record<string, Move>)[key] : undefined;

/** The move that the Greeks on one family of factors are for. */
export interface QuotedMove {
  readonly family: Family;
  /** Undefined until the user has said. */
  readonly key: string | undefined;
  /** Whether the user has to say it. */
  readonly isAsked: boolean;
}
