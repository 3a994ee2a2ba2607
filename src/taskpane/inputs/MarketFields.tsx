import { Link } from "@fluentui/react-components";
import { useMemo } from "react";
import { count } from "../../engine/wording";
import type { Calculator } from "../../sheets/expression";
import { marketWords } from "../../study/market/market";
import { usePane } from "../context";
import { Switcher } from "../controls/fields";
import { Note, Notice, Outcome } from "../controls/layout";
import { RangeField } from "../controls/RangeField";
import { useTask } from "../useTask";
import { recogniseMarket } from "./offers";
import type { PaneSetup } from "./useSetup";

const SOURCES = { sigma: "Σ", prices: "Prices", returns: "Returns" };
const FIELDS = {
  sigma: { label: "Covariance Σ", hint: "A square block, with or without factor names. One cell of it is enough." },
  prices: { label: "Price history", hint: "Prices or yields, as downloaded. One cell of the table is enough." },
  returns: { label: "Return history", hint: "Dates down, series across. One cell of the table is enough." },
};

/** Cells that do not read as what they were said to be may well read as something else. */
function OtherReading({ setup: { shown, ranges } }: { setup: PaneSetup }) {
  const { settings, update } = usePane();
  const cells = shown.survey.failure ? ranges.market.cells : undefined;
  const { value } = useTask(
    useMemo(() => cells && ((calculate: Calculator) => recogniseMarket(calculate, cells)), [cells]),
  );
  if (!value || value.marketIs === settings.marketIs) return null;
  return (
    <Link onClick={() => update({ marketIs: value.marketIs })}>
      Read it as {value.marketIs === "sigma" ? "a Σ" : value.marketIs}
    </Link>
  );
}

export function MarketFields({ setup }: { setup: PaneSetup }) {
  const { settings, update } = usePane();
  const { ranges, task, shown } = setup;
  const { survey, market, terms } = shown;
  const history = market.value?.history;
  const reading = { failure: survey.failure ?? market.failure, found: terms && marketWords(terms, market.value) };
  return (
    <>
      {settings.tab === "triptych" && settings.stressedSigma ? (
        <>
          <RangeField label="Stressed Σ" range={ranges.stressedSigma} hint="" reading={reading} />
          <Link onClick={() => update({ stressedSigma: "" })}>Go back to the unstressed Σ</Link>
        </>
      ) : (
        <>
          <Switcher
            label="What the market data is"
            value={settings.marketIs}
            options={SOURCES}
            onChange={(marketIs) => update({ marketIs })}
          />
          <RangeField {...FIELDS[settings.marketIs]} range={ranges.market} reading={reading} />
          <OtherReading setup={setup} />
        </>
      )}
      {settings.tab === "triptych" && settings.stress !== "none" && (
        <Notice intent="info">
          Σ is stressed. {terms?.survey.stressWords}{" "}
          <Link onClick={() => update({ stress: "none" })}>Remove the stress</Link>
        </Notice>
      )}
      <Outcome task={task} />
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
      {settings.marketIs === "prices" && settings.changes === "each" && !settings.kinds && (
        <Notice intent="info">Pick the kind of each series, under Units and factors.</Notice>
      )}
    </>
  );
}
