// Pointing at the model: the input cell of each factor, and the value cell.
import { Link } from "@fluentui/react-components";
import { useCallback } from "react";
import type { Cell, Grid } from "../../cells/grid";
import { ErstError, refuse } from "../../engine/failure";
import { inputAt, inputKey, type Settings } from "../../settings/settings";
import { SHOCK_ENTRIES, type ShockEntry } from "../../study/book/shockEntries";
import type { MarketData, MarketTerms } from "../../study/market/market";
import type { Unit } from "../../study/market/units";
import { usePane } from "../context";
import { Choice } from "../controls/fields";
import { Note, Notice } from "../controls/layout";
import { RangeField } from "../controls/RangeField";
import { formatAmount } from "../../report/numberFormats";
import { useRange, useReading } from "../inputs/useRange";
import { numberIn } from "./plan";

/** A search takes 300 + 150n repricings, and the Greeks n². */
const MOST_INPUTS = 40;
const HOLDS = {
  "": "Choose…",
  ...Object.fromEntries(Object.entries(SHOCK_ENTRIES).map(([key, { words }]) => [key, words])),
};

const onlyCell = (cells: Grid): Cell => (cells.length * cells[0].length > 1 ? refuse("Pick one cell.") : cells[0][0]);

function describeValue(cells: Grid) {
  const value = onlyCell(cells);
  return typeof value === "number" ? { found: `Now ${formatAmount(value)}.` } : refuse("It does not hold a number.");
}

/** Where the pane made the changes itself, it knows what a shock is. */
function disagrees(kind: Unit["kind"], holds: ShockEntry | ""): boolean {
  return kind !== undefined && holds !== "" && holds !== "shock" && kind !== (holds === "points" ? "diff" : holds);
}

interface Props {
  readonly market: MarketData | undefined;
  readonly terms: MarketTerms | undefined;
}

function InputFields({ factor, holds, market, terms }: Props & { factor: string; holds: ShockEntry | "" }) {
  const { settings, update } = usePane();
  const range = useRange(inputKey(factor));
  const vol = market?.vols[market.labels.indexOf(factor)];
  const inspect = useCallback(
    (cells: Grid) => {
      const value = onlyCell(cells);
      if (!holds || !vol) return {};
      const now = numberIn({ value }, holds, "It");
      const then = SHOCK_ENTRIES[holds].move(now, vol);
      const digits = (amount: number) => amount.toLocaleString("en-US", { maximumSignificantDigits: 5 });
      return {
        found: `One standard deviation takes it from ${digits(now)} to ${digits(then)}.`,
        value: now !== 0 && Math.abs(then / now - 1) > 1,
      };
    },
    [holds, vol],
  );
  const place = terms?.survey.labels.indexOf(factor);
  const reading = useReading(range, inspect);
  const others = (change: Settings["inputs"]) =>
    settings.inputs.flatMap((input) => (input[0] === factor ? change : [input]));
  return (
    <>
      <RangeField
        label={`Cell of ${factor}`}
        range={range}
        isCell
        hint="One cell, which the model reads."
        reading={place === -1 ? { failure: new ErstError("input", "Σ no longer has this factor.") } : reading}
      />
      <Choice<string>
        label={`The cell of ${factor} holds`}
        value={holds}
        options={HOLDS}
        onChange={(chosen) => update({ inputs: others([[factor, chosen as ShockEntry | ""]]) })}
      />
      {reading.value && (
        <Notice intent="warning">That is more than the level itself. Are Σ and the cell in the same units?</Notice>
      )}
      {disagrees(terms?.units[place ?? -1]?.kind, holds) && (
        <Notice intent="warning">
          Σ was estimated from another kind of change: see Changes, under Units and factors.
        </Notice>
      )}
      <Link onClick={() => update({ ...inputAt(factor, ""), inputs: others([]) })}>Remove {factor}</Link>
    </>
  );
}

export function CellFields({ market, terms }: Props) {
  const { settings, update } = usePane();
  const { inputs } = settings;
  const value = useRange("value");
  const free = terms?.survey.labels.filter((label) => !inputs.some(([factor]) => factor === label)) ?? [];
  // By position, as a key that looks like a number would be moved to the front.
  const options = Object.fromEntries(["Choose…", ...free].map((label, k) => [k, label]));
  return (
    <>
      <RangeField
        label="Value cell"
        range={value}
        isCell
        hint="The book's value or P&L, as your formulas give it."
        reading={useReading(value, describeValue)}
      />
      {inputs.map(([factor, holds]) => (
        <InputFields key={factor} factor={factor} holds={holds} market={market} terms={terms} />
      ))}
      {free.length > 0 && inputs.length < MOST_INPUTS && (
        <Choice<string>
          label="Add a factor's cell"
          value="0"
          options={options}
          hint="A factor with no cell is left out of Σ."
          onChange={(k) => update({ inputs: [...inputs, [free[Number(k) - 1], ""]] })}
        />
      )}
      {inputs.length >= MOST_INPUTS && <Note>No more than {MOST_INPUTS} factors can have cells.</Note>}
    </>
  );
}
