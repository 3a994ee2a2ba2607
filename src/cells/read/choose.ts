// The choice between the readings of a range.
import { refuse } from "../../engine/failure";
import type { Range } from "../grid";

export interface Weighed {
  /** Cells or sizes that do not fit. A reading with any is refused, and serves only to say why. */
  readonly faults: number;
  /** How much of the range it has to explain away. */
  readonly doubt: number;
}

/** In the order of the rules: numbers are values where the shape allows it, no line is passed over needlessly, and an exact fit is best. */
export const DOUBT = { numericNames: 1000, passedOver: 10, padding: 4, heading: 2, convention: 1 };

/**
 * A cell that does not fit is one fault. These count for less, so that the message is about them: even a line of names
 * that are all wrong is a likelier reading than one with a word among its values.
 */
export const FAULT = { corner: 0.5, names: 0.8, block: 0.9, size: 0.95 };

export const byFit = (a: Weighed, b: Weighed) => a.faults - b.faults || a.doubt - b.doubt;

export interface Candidate<Input> extends Weighed {
  /** Such as "names down column 1", for the message about two readings. */
  readonly readAs: string;
  /** Whether it takes numbers for names that match too well for chance, so that it stands against a reading as values. */
  readonly insistent?: boolean;
  /** Throws if the reading has a fault that only the cells can show. Any other is refused when it is matched. */
  build(): Input;
}

/**
 * The reading with no fault and the least doubt. Two that are level must agree, by their `signature`. Where every
 * reading has faults, the one with the fewest is built, so that the message is about the likeliest mistake.
 */
export function choose<Input>(
  range: Range,
  candidates: Candidate<Input>[],
  signature: (input: Input) => string,
): Input {
  const [best, ...rest] = [...candidates].sort(byFit);
  if (!best) refuse(`${range.name} holds no numbers. Check the selection.`);
  const input = best.build();
  const rival = rest.find(
    ({ faults, doubt, insistent, build }) =>
      faults === 0 && (doubt === best.doubt || insistent) && signature(build()) !== signature(input),
  );
  return rival ? refuseBoth(range, best.readAs, rival.readAs) : input;
}

function refuseBoth({ name }: Range, one: string, other: string): never {
  return refuse(
    `${name} can be read in two ways: as ${one}, or as ${other}. Select just the cells that count, and head the names "Factor".`,
  );
}
