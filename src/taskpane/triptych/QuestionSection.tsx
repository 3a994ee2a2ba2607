import { usePane } from "../context";
import { Choice, Switcher, TextField, Tick } from "../controls/fields";
import { Fold } from "../controls/Fold";
import { Note, Notice, Outcome, Section } from "../controls/layout";
import { LevelField, NumberField } from "../controls/numberFields";
import { RangeField } from "../controls/RangeField";
import { formatLevel } from "../format";
import type { Asked } from "./useCase";
import type { Question } from "./useQuestion";

const LAWS = {
  normal: "Normal",
  fitted: "Student t, fitted to the history",
  copula: "Own tails and a copula, fitted to the history",
  tcov: "Student t, Σ as covariance",
  t: "Student t, Σ as scale matrix",
  laplace: "Laplace",
};
const STARTS = { level: "Plausibility", pnl: "P&L", scenario: "Scenario" };
const SCENARIOS = { typed: "Typed here", range: "From cells" };
const FLOORS = { simple: "−100% under simple returns", all: "Zero under every price and volatility", none: "None" };

interface Props {
  readonly question: Question;
  readonly asked: Asked;
}

function ScenarioFields({ question }: Pick<Props, "question">) {
  const { settings, update } = usePane();
  const { scenarioFrom, cap } = settings;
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
          {...question.scenario}
        />
      ) : (
        <>
          <TextField
            label="Shocks"
            value={settings.shocks}
            placeholder="equities -20%, rates +50bp"
            hint="Factors or groups with their moves, or a past date as 2020-03-16."
            verdict={question.shocks}
            onChange={(shocks) => update({ shocks })}
          />
          {!question.date && (
            <Tick
              label="Let the other factors follow"
              value={settings.follow}
              onChange={(follow) => update({ follow })}
            />
          )}
        </>
      )}
      <Fold title="Scale it back" summary={cap < 1 ? `To ${formatLevel(cap)}` : undefined}>
        <LevelField orNone label="Scale it back to a level" value={cap} onChange={(cap) => update({ cap })} />
        <Note>At 100% the scenario stays as given.</Note>
      </Fold>
    </>
  );
}

function Assumptions({ question: { mean, bounds }, asked }: Props) {
  const { settings, update } = usePane();
  const { law } = settings;
  const fewest = law === "tcov" ? 2 : 0;
  const takesBounds = settings.start !== "scenario" && settings.book !== "cells";
  const summary = [LAWS[law], settings.mean && "with a mean", takesBounds && asked.case?.boundsWords];
  return (
    <Fold
      title={takesBounds ? "Distribution and bounds" : "Distribution"}
      summary={summary.filter(Boolean).join(" · ")}
      insist={Boolean(mean.verdict.problem ?? mean.range.task.error ?? bounds.problem)}
    >
      <Choice label="Distribution of the factors" value={law} options={LAWS} onChange={(law) => update({ law })} />
      {(law === "t" || law === "tcov") && (
        <NumberField
          label="Degrees of freedom"
          value={settings.degrees}
          check={(value) => (value > fewest ? undefined : `It must be above ${fewest}.`)}
          onChange={(degrees) => update({ degrees })}
        />
      )}
      <RangeField label="Mean" hint="Over the horizon. Leave empty for 0." {...mean} />
      {takesBounds && (
        <>
          <TextField
            label="Bounds"
            value={settings.limits}
            placeholder="equities >= -30%, 10Y = +25bp"
            hint="On the moves of factors or groups, with >=, <= or =."
            verdict={bounds}
            onChange={(limits) => update({ limits })}
          />
          <Choice label="Floors" value={settings.floors} options={FLOORS} onChange={(floors) => update({ floors })} />
        </>
      )}
    </Fold>
  );
}

export function QuestionSection({ question, asked }: Props) {
  const { settings, update } = usePane();
  const { start, reach, refusal } = asked;
  const step = Number((Math.abs(reach.shown || 1) / 50).toPrecision(1));
  return (
    <Section title="Question">
      <Switcher label="Start from" value={settings.start} options={STARTS} onChange={(start) => update({ start })} />
      {settings.start === "level" && (
        <LevelField label="Plausibility level" value={settings.level} onChange={(level) => update({ level })} />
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
          <Outcome task={reach} />
        </>
      )}
      {settings.start === "scenario" && <ScenarioFields question={question} />}
      <Assumptions question={question} asked={asked} />
      {refusal && <Notice intent="error">{refusal}</Notice>}
    </Section>
  );
}
