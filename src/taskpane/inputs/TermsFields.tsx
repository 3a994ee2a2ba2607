// What the figures are over, from and in. Each fold says its present choices while it is closed.
import { formatDate } from "../../analysis/history/calendar";
import { count } from "../../engine/wording";
import { usePane } from "../context";
import { Choice, DateField, TextField } from "../controls/fields";
import { Fold } from "../controls/Fold";
import { Note, Pair } from "../controls/layout";
import { RangeField } from "../controls/RangeField";
import { formatMove } from "../format";
import type { Settings } from "../settings";
import { MoveFields } from "./BookFields";
import type { Sources } from "./market";
import { PERIOD_KEYS, periodWords } from "./timing";
import { UNITS } from "./units";
import type { Inputs } from "./useInputs";

/** A list of pairs, as keys that are numbers would move to the front. */
const WINDOWS = [
  ["all", "All the dates"],
  ["1", "The last year"],
  ["2", "The last 2 years"],
  ["5", "The last 5 years"],
  ["10", "The last 10 years"],
  ["dates", "Between two dates"],
] as const;
const KINDS = {
  auto: "Returns, but differences of yields and volatilities",
  simple: "Simple returns",
  log: "Log returns",
  diff: "Differences",
  each: "By series, from a range",
};
const FACTORS = { held: "Those that the book holds", all: "All in the market data" };
const UNIT_WORDS = {
  auto: "As recognised",
  ...Object.fromEntries(Object.entries(UNITS).map(([key, { words }]) => [key, words])),
};

function PeriodChoice({ sources: { survey, timing }, setting }: { sources: Sources; setting: "step" | "horizon" }) {
  const { update, settings } = usePane();
  const words = PERIOD_KEYS.map((key) => [key, periodWords(key, survey.hasWeekends)]);
  const label =
    setting === "horizon" ? "Horizon" : survey.source === "sigma" ? "Σ is for moves over" : "Each change is over";
  return (
    <Choice<string>
      label={label}
      value={settings[setting] || timing.period || ""}
      options={Object.fromEntries(timing.period ? words : [["", "Not stated"], ...words])}
      hint={timing.period ? undefined : "Say, to choose a horizon and to see how often a loss comes."}
      onChange={(value) => update({ [setting]: value })}
    />
  );
}

function HorizonFields({ inputs: { book, market }, sources }: { inputs: Inputs; sources: Sources }) {
  const { settings, update } = usePane();
  const { survey, timing } = sources;
  const span = survey.span && (market.shown?.history?.span ?? survey.span);
  const summary = [
    timing.period ? `Over ${timing.horizon}` : "Horizon not stated",
    span && `Σ from ${span.map(formatDate).join(" to ")}`,
    (settings.currency || book?.currency) ?? "no currency",
  ];
  return (
    <>
      {!timing.seen && <PeriodChoice sources={sources} setting="step" />}
      <Fold title="Horizon, window and currency" summary={summary.filter(Boolean).join(" · ")}>
        {timing.period && <PeriodChoice sources={sources} setting="horizon" />}
        {timing.ratio !== 1 && <Note>Σ is scaled by the square root of time, and the book is held as it is.</Note>}
        {survey.span && (
          <Choice<string>
            label="Estimation window"
            value={`#${settings.window}`}
            options={Object.fromEntries(WINDOWS.map(([key, words]) => [`#${key}`, words]))}
            onChange={(key) => update({ window: key.slice(1) as Settings["window"] })}
          />
        )}
        {survey.span && settings.window === "dates" && (
          <Pair>
            <DateField label="From" date={timing.window[0] ?? survey.span[0]} onChange={(since) => update({ since })} />
            <DateField label="To" date={timing.window[1] ?? survey.span[1]} onChange={(until) => update({ until })} />
          </Pair>
        )}
        {timing.seen && survey.source === "returns" && <PeriodChoice sources={sources} setting="step" />}
        <TextField
          label="Currency"
          value={settings.currency}
          placeholder={book?.currency}
          hint="A label: nothing is converted."
          onChange={(currency) => update({ currency })}
        />
      </Fold>
    </>
  );
}

function UnitFields({ inputs: { ranges, book, market, sources, form } }: { inputs: Inputs }) {
  const { settings, update } = usePane();
  const { source, kind } = settings;
  const found = market.value;
  const unitOf = (label: string) => sources?.units[sources.survey.labels.indexOf(label)];
  const samples = found?.labels.filter(
    (label, i) => found.labels.findIndex((other) => unitOf(other)?.family === unitOf(label)?.family) === i,
  );
  const moves = samples?.map(
    (label) => `${label} ${formatMove(found?.vols[found.labels.indexOf(label)] ?? 0, unitOf(label)).slice(1)}`,
  );
  const summary =
    found && `${count(found.labels.length, "factor")} in play · one standard deviation is ${moves?.join(", ")}`;
  const needsKinds = source === "prices" && kind === "each";
  return (
    <Fold
      title="Units and factors"
      summary={summary}
      insist={needsKinds && !ranges.kinds.cells && !ranges.kinds.task.busy}
    >
      {source === "prices" && (
        <Choice label="Changes" value={kind} options={KINDS} onChange={(kind) => update({ kind })} />
      )}
      {needsKinds && (
        <RangeField label="Kind of each series" range={ranges.kinds} hint="simple, log or diff for each series." />
      )}
      {(source !== "prices" || sources?.units.some((unit) => unit.kind === "diff")) && (
        <Choice<string>
          label={source === "prices" ? "The differenced series are" : "The factors are"}
          value={settings.units}
          options={UNIT_WORDS}
          onChange={(units) => update({ units: units as Settings["units"] })}
        />
      )}
      {book && <MoveFields moves={book.moves.filter(({ isAsked }) => !isAsked)} />}
      {form !== "cells" && (
        <Choice
          label="Factors in play"
          value={settings.factors}
          options={FACTORS}
          hint="Each further factor widens the range of scenarios within a level."
          onChange={(factors) => update({ factors })}
        />
      )}
    </Fold>
  );
}

export function TermsFields({ inputs }: { inputs: Inputs }) {
  const { market, stressedSigma } = usePane().settings;
  return (
    <>
      {inputs.sources && <HorizonFields inputs={inputs} sources={inputs.sources} />}
      {(market || stressedSigma) && <UnitFields inputs={inputs} />}
    </>
  );
}
