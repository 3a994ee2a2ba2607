import { Link } from "@fluentui/react-components";
import { useMemo } from "react";
import { formatDate } from "../../analysis/history/calendar";
import type { Examination } from "../../previews/stresses";
import { layOutStress } from "../../report/stressSheet";
import { SheetBuilder } from "../../sheets/builder";
import type { Calculator } from "../../sheets/expression";
import type { MarketData } from "../../study/market/market";
import { stressed } from "../../study/market/stress";
import { NOTHING_YET } from "../../study/setup";
import { examiner, meanAbsoluteCorrelation, meanVolatility } from "../../study/stressEffect";
import { formatLevel, formatResult } from "../../study/words";
import { factorsPerTile, HeatMap } from "../charts/HeatMap";
import { usePane } from "../context";
import { Fold } from "../controls/Fold";
import { InsertSection } from "../controls/InsertSection";
import { Figures, Finding, Note, Notice, Outcome, Section } from "../controls/layout";
import { LevelField } from "../controls/numberFields";
import { formatAmount, formatFixed } from "../../report/numberFormats";
import type { PaneSetup } from "../inputs/useSetup";
import { useTask } from "../useTask";
import { MethodSection, useStress } from "./MethodSection";

function WhatWasRead({ market: { history, labels, definiteness, definite, advice } }: { market: MarketData }) {
  const rows = [
    ["Factors", String(labels.length)],
    ...(history
      ? [
          ["Dates", history.span?.map(formatDate).join(" to ") ?? "none"],
          ["Rows kept", String(history.kept)],
          ["Rows dropped for a gap", String(history.dropped)],
          ["Blank cells", String(history.blanks)],
        ]
      : []),
    ["Σ is", definiteness],
  ];
  return (
    <>
      <Fold title="What was read">
        <Figures label="What was read" rows={rows} />
      </Fold>
      {!definite && <Notice intent="warning">{advice}</Notice>}
    </>
  );
}

function Effect({
  sides,
  level,
  horizon,
  labels,
}: {
  sides: Examination[];
  level: number;
  horizon: string;
  labels: string[];
}) {
  const [before, after] = sides.map(({ worst }) => worst?.value);
  const hasBook = sides[0].worst !== undefined;
  const correlations = useMemo(() => sides.map((side) => formatFixed(meanAbsoluteCorrelation(side))), [sides]);
  return (
    <>
      {after !== undefined && (
        <Finding>
          Under the stressed Σ and a normal model, the worst case at {formatLevel(level)} over {horizon} is{" "}
          {formatResult(after)}
          {before === undefined ? "; before, Σ was not usable." : `, against ${formatResult(before)} before.`}
        </Finding>
      )}
      {sides[1].worst?.failure && <Notice intent="error">{sides[1].worst?.failure}</Notice>}
      <Figures
        label="Before and after"
        header={["Measure", "Before", "After"]}
        rows={[
          ...(hasBook
            ? [["Worst P&L", ...[before, after].map((pnl) => (pnl === undefined ? "none" : formatAmount(pnl)))]]
            : []),
          ["Mean |correlation|", ...correlations],
          ["Mean volatility", ...sides.map((side) => `${formatFixed(meanVolatility(side, sides[0]))}×`)],
        ]}
      />
      <Note>
        {hasBook
          ? "The worst P&L is for normal factors with a mean of 0 and no bounds."
          : "Pick a book to see the effect on its worst loss."}
      </Note>
      <HeatMap title="Correlations before" correlations={sides[0].correlations} labels={labels} />
      <HeatMap title="Correlations after" correlations={sides[1].correlations} labels={labels} />
      {factorsPerTile(labels.length) > 1 && (
        <Note>Each tile is the mean over up to {factorsPerTile(labels.length)} neighbouring factors each way.</Note>
      )}
    </>
  );
}

export function StressTab({ setup }: { setup: PaneSetup }) {
  const {
    market: { value: market },
    terms,
    book: { value: book },
    cut,
  } = setup.task.value ?? NOTHING_YET;
  const { settings, update } = usePane();
  const { level } = settings;
  const state = useStress(market);
  const { stress } = state;
  const exposure = useMemo(() => terms && { terms, book, cut }, [terms, book, cut]);
  const before = useMemo(() => market && exposure && examiner(market.base, exposure, level), [market, exposure, level]);
  const sigma = useMemo(() => market && stress && stressed(market.base, stress), [market, stress]);
  const effect = useTask(
    useMemo(() => {
      if (!market || !sigma || !before || !exposure) return undefined;
      const after = examiner(sigma, exposure, level);
      return async (calculate: Calculator) => ({
        level,
        horizon: exposure.terms.timing.horizon,
        labels: market.labels,
        sides: [await before(calculate), await after(calculate)],
      });
    }, [market, sigma, before, exposure, level]),
  );
  const layOut =
    market &&
    stress &&
    exposure &&
    effect.value &&
    ((sheet: SheetBuilder) => layOutStress(sheet, market.base, stress, exposure, level));
  return (
    <>
      {market && <WhatWasRead market={market} />}
      <MethodSection state={state} />
      <Section title="Effect">
        {!market && <Note>Pick the market data, or load the example.</Note>}
        {book?.greeks && (
          <LevelField label="Plausibility level" value={level} onChange={(level) => update({ level })} />
        )}
        <Outcome task={effect}>{(result) => <Effect {...result} />}</Outcome>
        {effect.shown && (
          <Link onClick={() => update({ stress: settings.stressMethod, stressedSigma: "", tab: "triptych" })}>
            Apply it to the study, without a sheet
          </Link>
        )}
      </Section>
      <InsertSection button="Insert stressed Σ" sheetName="ERST stress" layOut={layOut}>
        {({ range, note }) => (
          <Link onClick={() => update({ stressedSigma: range, stressNote: note, stress: "none", tab: "triptych" })}>
            Use it in the Triptych
          </Link>
        )}
      </InsertSection>
    </>
  );
}
