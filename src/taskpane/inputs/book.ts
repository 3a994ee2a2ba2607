// From the book as it is quoted to A and B in the units of Σ.
import { alignBook } from "../../analysis/inputs/book";
import { distinct } from "../../analysis/inputs/factors";
import { multipleIn } from "../../analysis/vocabulary";
import { heldIn } from "../../engine/triptych/book";
import { labelOf } from "../../engine/wording";
import { at } from "../../linalg/matrix";
import { call, constant, step, type Expression, type Operand } from "../../sheets/expression";
import { formatAmount } from "../format";
import type { Settings } from "../settings";
import type { BookPart } from "./bookReading";
import { cautionsOf } from "./cautions";
import { FAMILY_WORDS, MOVE_KEYS, moveOf, presumed, type Moves } from "./quoting";
import type { Survey } from "./survey";
import type { Family, Unit } from "./units";

export interface BookInput {
  readonly A: Expression | undefined;
  readonly B: Expression | undefined;
}

export interface Book {
  /** Undefined while a question about the quoting is open, or if there is a `problem`. */
  readonly operands: BookInput | undefined;
  /** The same on the held factors alone, laid out cleanly. */
  readonly positions: BookInput;
  readonly problem: string | undefined;
  /** The user's own, each with what it holds. */
  readonly ranges: Quoted["ranges"];
  /** Among the factors of the market. */
  readonly held: readonly number[];
  /** Of those factors: the book lends its own to a market that has none. */
  readonly labels: readonly string[];
  readonly hasNames: boolean;
  /** Each family that is held, with its move, and whether the user had to say it. */
  readonly moves: readonly { readonly family: Family; readonly key: string | undefined; readonly isAsked: boolean }[];
  /** What the largest position of each family makes, so that a factor of 100 shows. */
  readonly examples: readonly string[];
  readonly cautions: readonly string[];
  readonly currency: string | undefined;
}

export interface Quoted extends BookInput {
  readonly parts: readonly BookPart[];
  readonly ranges: readonly (readonly [label: string, range: Expression])[];
  readonly isTable: boolean;
  /** Positions that the market lacks have been left out. */
  readonly drops: boolean;
}

export function bookOf(
  survey: Survey,
  units: readonly Unit[],
  quoted: Quoted,
  chosen: Moves & Pick<Settings, "factors" | "multiples">,
): Book {
  const { parts, isTable, drops } = quoted;
  const greeks = {
    deltas: parts.find((part) => part.deltas)?.deltas,
    gammas: parts.find((part) => part.gammas)?.gammas,
  };
  const { names } = survey.factors.namedBy(greeks.deltas, greeks.gammas);
  const aligned = alignBook(greeks, survey.factors.namedBy(greeks.deltas, greeks.gammas));
  const labels = units.map((_, i) => labelOf(names, i));
  const held = heldIn(aligned);
  const [headings, currencies, unread] = (["headings", "currencies", "unread"] as const).map((key) =>
    distinct(parts.flatMap((part) => part[key])),
  );
  const { gammas, deltas } = aligned;
  const multiples = new Set(headings.map(multipleIn));
  const multiple = (chosen.multiples === "read" && multiples.size === 1 && [...multiples][0]) || 1;

  const moves = [...new Set(held.map((i) => units[i].family))].map((family) => {
    const members = held.filter((i) => units[i].family === family);
    const usual = presumed(family, {
      headings,
      hasDeskGammas: isTable && members.some((i) => gammas && at(gammas, i, i)),
      isFraction: units[members[0]].scale === 100,
      isDifferenced: survey.source === "prices",
    });
    const largest = members.reduce((best, i) => (Math.abs(deltas[i]) > Math.abs(deltas[best]) ? i : best));
    return { family, key: chosen[MOVE_KEYS[family]] || usual, isAsked: !usual, largest };
  });
  const keyOf = (family: Family) => moves.find((move) => move.family === family)?.key ?? chosen[MOVE_KEYS[family]];
  const shiftsOf = (part: "A" | "B") =>
    units.map(({ family, scale }) => {
      const move = moveOf(family, keyOf(family));
      const size = (part === "A" && move?.gammaSize) || move?.size;
      return move && (size ? size / scale : 1) / (part === "A" ? Math.sqrt(multiple) : multiple);
    });

  const isCut = chosen.factors === "held" && survey.names !== undefined && held.length < units.length;
  const convert = (part: "A" | "B", noun: string) => {
    const [given, shifts] = [quoted[part], shiftsOf(part)];
    const rows = shifts.flatMap((shift, i) => (shift ? [[labels[i], shift]] : []));
    const isOne = !parts.some(({ hasMixedMoves }) => hasMixedMoves) && shifts.every((shift) => shift === shifts[0]);
    const shift: Operand = isOne
      ? shifts[0] === 1
        ? undefined
        : shifts[0]
      : step(`The move that the ${noun} are for`, constant(rows));
    const clean =
      given &&
      step(
        `The ${noun}, for a move of 1`,
        call("POSITIONS", given, part, survey.stressed ?? survey.given, shift, drops ? "drop" : undefined),
        { isWide: part === "A" },
      );
    return { clean, operand: isCut || drops || shift !== undefined ? clean : given };
  };
  const [A, B] = [convert("A", "gammas"), convert("B", "deltas")];
  const isPrice = (i: number) => units[i].family === "price";
  const isCrossed =
    keyOf("price") === "cashPercent" &&
    held.some((i) => held.some((j) => gammas && at(gammas, i, j) && isPrice(i) !== isPrice(j)));
  const problem = isCrossed
    ? "Cross gammas between a price and another kind of factor need every Greek on prices to be for one move. Choose 100% or 1%."
    : undefined;

  const examples = moves.flatMap(({ largest: i }) => {
    const [shift, { scale, suffix }] = [shiftsOf("B")[i], units[i]];
    const made = shift && deltas[i] / shift / scale;
    return made ? `${labels[i]} up 1${suffix} ${made < 0 ? "loses" : "makes"} ${formatAmount(Math.abs(made))}` : [];
  });
  return {
    operands: !problem && moves.every(({ key }) => key) ? { A: A.operand, B: B.operand } : undefined,
    positions: { A: gammas && A.clean, B: deltas.some(Boolean) ? B.clean : undefined },
    problem,
    ranges: quoted.ranges,
    held,
    labels,
    hasNames: names !== undefined,
    moves,
    examples,
    cautions: cautionsOf({
      ...{ headings, currencies, unread },
      units: held.map((i) => units[i]),
      labels: held.map((i) => labels[i]),
      rates: keyOf("rate"),
      unscaled: multiple === 1 ? headings.find(multipleIn) : undefined,
    }),
    currency: currencies.length === 1 ? currencies[0] : undefined,
  };
}

/** Such as "Greeks on yields are for a rise of 1 bp." */
export const quotingWords = ({ moves }: Book): string =>
  moves.map(({ family, key }) => `Greeks on ${FAMILY_WORDS[family]} are for ${moveOf(family, key)?.words}.`).join(" ");
