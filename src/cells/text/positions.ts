// The words that qualify a position: whose it is, which side it is on, and when it was taken.
import type { Cell } from "../grid";
import {
  isDateHeading,
  isGroupHeading,
  isNoteHeading,
  isScenarioHeading,
  isTermHeading,
  isTradeHeading,
  oneOf,
  wordsOf,
} from "./headings";

/** Rows that differ under one of these are separate positions, as those of two trades are. */
export const isHolderHeading = oneOf("(?:book|desk|portfolio|account|strategy|counterparty|trader)(?: id| name)?");
export const isReferenceHeading = oneOf("(?:(?:our|order|booking) )?(?:ref|reference|order)(?: ?(?:id|no|number))?");
export const isMeasureHeading = oneOf("(?:risk )?(?:measure|metric|greek|sensitivity)(?: (?:type|name))?|risk ?type");

export const isSideHeading = oneOf("side|direction|position|long short|buy sell|[bl] s");
const HELD = "s?(?: (?:positions?|book|side|legs?|exposures?|holdings|equities|stocks))?";
export const isLong = oneOf(`(?:long|buy|bought)${HELD}`);
export const isShort = oneOf(`(?:short|sell|sold)${HELD}`);

/** Over the date on which a position stood so, as against one that belongs to the trade. */
export function isAsOfHeading(cell: Cell): boolean {
  const words = wordsOf(typeof cell === "string" ? cell.replace(/(?<=[a-z])(?=Date)/, " ") : cell);
  const ofTheTrade =
    /\b(?:trade|deal|order|exec\w*|transaction|booking|entry|open\w*|purchase|acqui\w*|inception|last|next)\b/;
  return (
    /^(?:as ?(?:of|at)|cob|eod|valuation|report|business|risk|snapshot|run|position(?=date))(?:date)?$/.test(words) ||
    (isDateHeading(words) && !isTermHeading(words) && !ofTheTrade.test(words))
  );
}

const QUALIFIERS = [
  isGroupHeading,
  isNoteHeading,
  isScenarioHeading,
  isTradeHeading,
  isHolderHeading,
  isMeasureHeading,
  isSideHeading,
  isAsOfHeading,
  oneOf("units?"),
];
/** Over a column that says something of each row, and holds no factors. */
export const isQualifierHeading = (cell: Cell = null) => QUALIFIERS.some((test) => test(cell));
