import { Button, Link } from "@fluentui/react-components";
import { formatDate } from "../../analysis/history/calendar";
import { summarise } from "../../cells/describe";
import { count } from "../../engine/wording";
import { usePane } from "../context";
import { Choice, Switcher } from "../controls/fields";
import { Note, Notice, Outcome, Progress, Section } from "../controls/layout";
import { RangeField } from "../controls/RangeField";
import { CellFields } from "../pricing/CellFields";
import { useAction } from "../useTask";
import { loadExample, loadOptionBook } from "./example";
import type { MarketData } from "./market";
import type { Inputs } from "./useInputs";

const SOURCES = { sigma: "Σ", prices: "Prices", returns: "Returns" };
const BOOKS = { greeks: "Greeks", cells: "My pricing cells" };
const FIELDS = {
  sigma: { label: "Covariance Σ", hint: "A square block, with or without factor names." },
  prices: { label: "Price history", hint: "Dates down, series across, as downloaded." },
  returns: { label: "Return history", hint: "Dates down, series across." },
};
const KINDS = {
  simple: "Simple returns",
  log: "Log returns",
  diff: "Differences (rates, volatilities)",
  each: "By series, from a range",
};

function describe({ labels, history, definiteness, passedOver }: MarketData): string {
  const period = history?.span && `, ${history.span.map(formatDate).join(" to ")}`;
  return `${count(labels.length, "factor")}${period ?? ""}. Σ is ${definiteness}.${summarise(passedOver)}`;
}

function MarketFields({ inputs: { ranges, market } }: { inputs: Inputs }) {
  const { settings, update } = usePane();
  const verdict = { problem: market.error, found: market.value && describe(market.value) };
  if (settings.tab === "triptych" && settings.stressedSigma) {
    return (
      <>
        <RangeField label="Stressed Σ" range={ranges.stressedSigma} hint="" verdict={verdict} />
        <Link onClick={() => update({ stressedSigma: "" })}>Go back to the unstressed Σ</Link>
      </>
    );
  }
  return (
    <>
      <Switcher
        label="What the market data is"
        value={settings.source}
        options={SOURCES}
        onChange={(source) => update({ source })}
      />
      <RangeField {...FIELDS[settings.source]} range={ranges.market} verdict={verdict} />
      {settings.source === "prices" && (
        <Choice label="Changes" value={settings.kind} options={KINDS} onChange={(kind) => update({ kind })} />
      )}
      {settings.source === "prices" && settings.kind === "each" && (
        <RangeField label="Kind of each series" range={ranges.kinds} hint="simple, log or diff for each series." />
      )}
    </>
  );
}

function GreekFields({ inputs: { ranges, verdicts } }: { inputs: Inputs }) {
  return (
    <>
      <RangeField
        label="Deltas B"
        range={ranges.deltas}
        hint="P&L for a move of 1 in each factor."
        verdict={verdicts.deltas}
      />
      <RangeField
        label="Gammas A"
        range={ranges.gammas}
        hint="Leave empty for a linear book."
        verdict={verdicts.gammas}
      />
    </>
  );
}

export function InputsSection({ inputs }: { inputs: Inputs }) {
  const { workbook, choices, replaced, revealRef, settings, update } = usePane();
  const { market, byCells } = inputs;
  const history = market.value?.history;
  const example = useAction();
  const load = () =>
    example.start(async (calculate, signal) => {
      choices.replace(await (byCells ? loadOptionBook : loadExample)(workbook, calculate, signal));
      revealRef.current = true;
    });

  return (
    <Section
      title="Market and book"
      action={
        <Button size="small" disabledFocusable={example.busy} onClick={load}>
          Load example
        </Button>
      }
    >
      <Outcome task={example} />
      {replaced && <Link onClick={choices.restore}>Restore the entries from before the example</Link>}
      <MarketFields inputs={inputs} />
      <Progress task={market} />
      {history && history.dropped > 0 && (
        <Note>
          {count(history.dropped, "row")} with a gap dropped, {history.kept} kept.
        </Note>
      )}
      {history?.blanksMatter && (
        <Notice intent="warning">
          This history has blank cells that some builds of Excel pass to formulas as 0. What the pane inserts guards
          against that. For formulas of your own, fill the blanks with #N/A.
        </Notice>
      )}
      {settings.tab === "triptych" && (
        <Switcher
          label="What the book is"
          value={settings.book}
          options={BOOKS}
          onChange={(book) => update({ book })}
        />
      )}
      {byCells ? <CellFields market={market.value} /> : <GreekFields inputs={inputs} />}
    </Section>
  );
}
