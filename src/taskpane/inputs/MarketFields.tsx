import { Link } from "@fluentui/react-components";
import { useMemo } from "react";
import { formatDate } from "../../analysis/history/calendar";
import { summarise } from "../../cells/describe";
import { count, listOf } from "../../engine/wording";
import type { Calculator } from "../../sheets/expression";
import { usePane } from "../context";
import { Switcher } from "../controls/fields";
import { Note, Notice, Progress } from "../controls/layout";
import { RangeField } from "../controls/RangeField";
import { useTask } from "../useTask";
import { recogniseMarket } from "./offers";
import type { Inputs } from "./useInputs";

const SOURCES = { sigma: "Σ", prices: "Prices", returns: "Returns" };
const FIELDS = {
  sigma: { label: "Covariance Σ", hint: "A square block, with or without factor names. One cell of it is enough." },
  prices: { label: "Price history", hint: "Prices or yields, as downloaded. One cell of the table is enough." },
  returns: { label: "Return history", hint: "Dates down, series across. One cell of the table is enough." },
};

function describe({ sources, market: { value: market } }: Inputs): string | undefined {
  if (!sources) return undefined;
  const { labels, span, passedOver } = sources.survey;
  const differenced = labels.filter((_, i) => sources.units[i].kind === "diff");
  return [
    `${count(labels.length, "factor")}${span ? `, ${span.map(formatDate).join(" to ")}` : ""}.`,
    market && ` Σ is ${market.definiteness}.`,
    differenced.length > 0 &&
      ` Differences are taken of ${differenced.length < labels.length ? listOf(differenced, 2) : "the levels"}.`,
    summarise([...passedOver, ...(market?.history?.holes ?? [])]),
  ]
    .filter(Boolean)
    .join("");
}

/** Cells that do not read as what they were said to be may well read as something else. */
function OtherReading({ inputs: { survey, ranges } }: { inputs: Inputs }) {
  const { settings, update } = usePane();
  const cells = survey.error ? ranges.market.cells : undefined;
  const { value } = useTask(
    useMemo(() => cells && ((calculate: Calculator) => recogniseMarket(calculate, cells)), [cells]),
  );
  if (!value || value.source === settings.source) return null;
  return (
    <Link onClick={() => update({ source: value.source })}>
      Read it as {value.source === "sigma" ? "a Σ" : value.source}
    </Link>
  );
}

export function MarketFields({ inputs }: { inputs: Inputs }) {
  const { settings, update } = usePane();
  const { ranges, survey, market } = inputs;
  const history = market.value?.history;
  const verdict = { problem: survey.error ?? market.error, found: describe(inputs) };
  return (
    <>
      {settings.tab === "triptych" && settings.stressedSigma ? (
        <>
          <RangeField label="Stressed Σ" range={ranges.stressedSigma} hint="" verdict={verdict} />
          <Link onClick={() => update({ stressedSigma: "" })}>Go back to the unstressed Σ</Link>
        </>
      ) : (
        <>
          <Switcher
            label="What the market data is"
            value={settings.source}
            options={SOURCES}
            onChange={(source) => update({ source })}
          />
          <RangeField {...FIELDS[settings.source]} range={ranges.market} verdict={verdict} />
          <OtherReading inputs={inputs} />
        </>
      )}
      <Progress task={survey} />
      <Progress task={market} />
      {history && history.dropped > 0 && (
        <Note>
          {count(history.dropped, "row")} with a gap dropped, {history.kept.toLocaleString("en-US")} kept.
        </Note>
      )}
      {history?.blanksMatter && (
        <Note>
          This history has blank cells that some builds of Excel pass to formulas as 0. What the pane inserts guards
          against that. For formulas of your own, fill the blanks with #N/A.
        </Note>
      )}
      {settings.source === "prices" && settings.kind === "each" && !settings.kinds && (
        <Notice intent="info">Pick the kind of each series, under Units and factors.</Notice>
      )}
    </>
  );
}
