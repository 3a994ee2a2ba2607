import { LAWS } from "../../study/laws";
import { isRarity, MOST_YEARS, type Spec } from "../../study/spec";
import { formatLevel } from "../../study/words";
import { usePane } from "../context";
import { Choice, Switcher, TextField, Tick } from "../controls/fields";
import { Fold } from "../controls/Fold";
import { Note, Notice, Outcome, Section } from "../controls/layout";
import { LevelField, NumberField } from "../controls/numberFields";
import { RangeField } from "../controls/RangeField";
import type { PaneSetup } from "../inputs/useSetup";
import type { PaneStart } from "./useStart";

const LAW_LABELS = Object.fromEntries(Object.entries(LAWS).map(([key, { label }]) => [key, label])) as Record<
  Spec["law"],
  string
>;
const STARTS = { level: "Plausibility", onceIn: "Rarity", pnl: "P&L", scenario: "Scenario" };
const SCENARIOS = { typed: "Typed here", range: "From cells" };
const FLOORS = { simple: "−100% under simple returns", all: "Zero under every price and volatility", none: "None" };

function ScenarioFields({
  setup: {
    ranges,
    shown: { question },
  },
}: {
  setup: PaneSetup;
}) {
  const { settings, update } = usePane();
  const { scenarioFrom, scaleBackTo } = settings;
  return (
    <>
      <Switcher
        label="Where the shocks are"
        value={scenarioFrom}
        options={SCENARIOS}
        onChange={(scenarioFrom) => update({ scenarioFrom })}
      />
      {scenarioFrom === "range" ? (
        <RangeField
          label="Scenario shocks"
          hint="One for each factor, or names and shocks. A factor that is left out does not move."
          range={ranges.scenarioRange}
          reading={question?.scenarioRange}
        />
      ) : (
        <>
          <TextField
            label="Shocks"
            value={settings.scenario}
            placeholder="equities -20%, rates +50bp"
            hint="Factors or groups with their moves, or a past date as 2020-03-16."
            reading={question?.shocks}
            onChange={(scenario) => update({ scenario })}
          />
          {!question?.date && (
            <Tick
              label="Let the other factors follow"
              value={settings.follow}
              onChange={(follow) => update({ follow })}
            />
          )}
        </>
      )}
      <Fold title="Scale it back" summary={scaleBackTo < 1 ? `To ${formatLevel(scaleBackTo)}` : undefined}>
        <LevelField
          orNone
          label="Scale it back to a level"
          value={scaleBackTo}
          onChange={(scaleBackTo) => update({ scaleBackTo })}
        />
        <Note>At 100% the scenario stays as given.</Note>
      </Fold>
    </>
  );
}

function Assumptions({
  setup: {
    ranges,
    shown: { question, model },
  },
}: {
  setup: PaneSetup;
}) {
  const { settings, update } = usePane();
  const { law } = settings;
  const { label, fewestDegrees: fewest } = LAWS[law];
  const takesBounds = settings.start !== "scenario";
  const summary = [label, settings.mean && "with a mean", takesBounds && model?.boundsWords];
  return (
    <Fold
      title={takesBounds ? "Distribution and bounds" : "Distribution"}
      summary={summary.filter(Boolean).join(" · ")}
      insist={Boolean(question?.mean.failure ?? ranges.mean.task.error ?? question?.bounds.failure)}
    >
      <Choice
        label="Distribution of the factors"
        value={law}
        options={LAW_LABELS}
        onChange={(law) => update({ law })}
      />
      {fewest !== undefined && (
        <NumberField
          label="Degrees of freedom"
          value={settings.degrees}
          check={(value) => (value > fewest ? undefined : `It must be above ${fewest}.`)}
          onChange={(degrees) => update({ degrees })}
        />
      )}
      <RangeField
        label="Mean"
        hint="Over the horizon. Leave empty for 0."
        range={ranges.mean}
        reading={question?.mean}
      />
      {takesBounds && (
        <>
          <TextField
            label="Bounds"
            value={settings.bounds}
            placeholder="equities >= -30%, 10Y = +25bp"
            hint="On the moves of factors or groups, with >=, <= or =."
            reading={question?.bounds}
            onChange={(bounds) => update({ bounds })}
          />
          <Choice label="Floors" value={settings.floors} options={FLOORS} onChange={(floors) => update({ floors })} />
        </>
      )}
    </Fold>
  );
}

export function QuestionSection({ setup, asked: { start, usualWorst } }: { setup: PaneSetup; asked: PaneStart }) {
  const { settings, update } = usePane();
  const refusal = (setup.shown.law.failure ?? setup.shown.scenario.failure)?.message;
  const step = Number((Math.abs(usualWorst.shown || 1) / 50).toPrecision(1));
  return (
    <Section title="Question">
      <Switcher label="Start from" value={settings.start} options={STARTS} onChange={(start) => update({ start })} />
      {settings.start === "level" && (
        <LevelField label="Plausibility level" value={settings.level} onChange={(level) => update({ level })} />
      )}
      {settings.start === "onceIn" && (
        <NumberField
          label="The loss that comes once in so many years"
          value={settings.onceIn}
          check={(years) => (isRarity(years) ? undefined : `It must be above 0, and at most ${MOST_YEARS}.`)}
          onChange={(onceIn) => update({ onceIn })}
        />
      )}
      {settings.start === "pnl" && (
        <>
          <NumberField
            isPnl
            label="P&L to reach, such as -5m"
            value={start?.amount ?? settings.pnl ?? 0}
            slider={settings.book === "cells" ? undefined : { min: -100 * step, max: 100 * step, step }}
            onChange={(pnl) => update({ pnl })}
          />
          <Outcome task={usualWorst} />
        </>
      )}
      {settings.start === "scenario" && <ScenarioFields setup={setup} />}
      <Assumptions setup={setup} />
      {refusal && <Notice intent="error">{refusal}</Notice>}
    </Section>
  );
}
