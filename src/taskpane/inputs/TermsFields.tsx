// What the figures are over, from and in. Each fold says its present choices while it is closed.
import { formatDate } from "../../analysis/history/calendar";
import { count } from "../../engine/wording";
import type { Settings } from "../../settings/settings";
import type { MarketTerms } from "../../study/market/market";
import { periodWords } from "../../study/market/timing";
import { UNITS } from "../../study/market/units";
import type { Setup } from "../../study/setup";
import { isHorizonInDays, MOST_HORIZON_DAYS, PERIODS, type Period } from "../../study/spec";
import { formatMove } from "../../study/words";
import { usePane } from "../context";
import { Choice, DateField, TextField } from "../controls/fields";
import { Fold } from "../controls/Fold";
import { Note, Pair } from "../controls/layout";
import { NumberField } from "../controls/numberFields";
import { RangeField } from "../controls/RangeField";
import { MoveFields } from "./BookFields";
import type { PaneSetup } from "./useSetup";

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

const IN_DAYS = "days";

function periodOptions({ survey, timing }: MarketTerms): Record<string, string> {
  const options = PERIODS.map((key) => [key, periodWords(key, survey.hasWeekends)]);
  return Object.fromEntries(timing.period ? options : [["", "Not stated"], ...options]);
}

function PeriodChoice({ terms }: { terms: MarketTerms }) {
  const { update, settings } = usePane();
  const { survey, timing } = terms;
  return (
    <Choice<string>
      label={survey.marketIs === "sigma" ? "Σ is for moves over" : "Each change is over"}
      value={settings.period || timing.period || ""}
      options={periodOptions(terms)}
      hint={timing.period ? undefined : "Say, to choose a horizon and to see how often a loss comes."}
      onChange={(period) => update({ period: period as Settings["period"] })}
    />
  );
}

function HorizonChoice({ terms }: { terms: MarketTerms }) {
  const {
    update,
    settings: { horizon },
  } = usePane();
  return (
    <>
      <Choice<string>
        label="Horizon"
        value={typeof horizon === "number" ? IN_DAYS : horizon || terms.timing.period || ""}
        options={{ ...periodOptions(terms), [IN_DAYS]: "A number of days" }}
        onChange={(chosen) => update({ horizon: chosen === IN_DAYS ? 5 : (chosen as Period) })}
      />
      {typeof horizon === "number" && (
        <NumberField
          label="Days"
          value={horizon}
          check={(days) => (isHorizonInDays(days) ? undefined : `Enter a whole number from 1 to ${MOST_HORIZON_DAYS}.`)}
          onChange={(days) => update({ horizon: days })}
        />
      )}
    </>
  );
}

function HorizonFields({
  shown: {
    book: { value: book },
    market,
    law,
  },
  terms,
}: {
  shown: Setup;
  terms: MarketTerms;
}) {
  const { settings, update } = usePane();
  const { survey, timing } = terms;
  const span = survey.span && (market.value?.history?.span ?? survey.span);
  const summary = [
    timing.period ? `Over ${timing.horizon}` : "Horizon not stated",
    span && `Σ from ${span.map(formatDate).join(" to ")}`,
    (settings.currency || book?.currency) ?? "no currency",
  ];
  return (
    <>
      {!timing.seen && <PeriodChoice terms={terms} />}
      <Fold title="Horizon, window and currency" summary={summary.filter(Boolean).join(" · ")}>
        {timing.period && <HorizonChoice terms={terms} />}
        {timing.ratio !== 1 && (
          <Note>
            The data is {law.value?.horizonWords ?? "scaled by the square root of time"}, and the book is held as it is.
          </Note>
        )}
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
        {timing.seen && survey.marketIs === "returns" && <PeriodChoice terms={terms} />}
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

function UnitFields({ setup: { ranges, shown, form } }: { setup: PaneSetup }) {
  const {
    terms,
    market,
    book: { value: book },
  } = shown;
  const { settings, update } = usePane();
  const { marketIs, changes } = settings;
  const found = market.value;
  const unitOf = (label: string) => terms?.units[terms.survey.labels.indexOf(label)];
  const samples = found?.labels.filter(
    (label, i) => found.labels.findIndex((other) => unitOf(other)?.family === unitOf(label)?.family) === i,
  );
  const moves = samples?.map(
    (label) => `${label} ${formatMove(found?.vols[found.labels.indexOf(label)] ?? 0, unitOf(label)).slice(1)}`,
  );
  const summary =
    found && `${count(found.labels.length, "factor")} in play · one standard deviation is ${moves?.join(", ")}`;
  const needsKinds = marketIs === "prices" && changes === "each";
  return (
    <Fold
      title="Units and factors"
      summary={summary}
      insist={needsKinds && !ranges.kinds.cells && !ranges.kinds.task.busy}
    >
      {marketIs === "prices" && (
        <Choice label="Changes" value={changes} options={KINDS} onChange={(changes) => update({ changes })} />
      )}
      {needsKinds && (
        <RangeField label="Kind of each series" range={ranges.kinds} hint="simple, log or diff for each series." />
      )}
      {(marketIs !== "prices" || terms?.units.some((unit) => unit.kind === "diff")) && (
        <Choice<string>
          label={marketIs === "prices" ? "The differenced series are" : "The factors are"}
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

export function TermsFields({ setup }: { setup: PaneSetup }) {
  const { shown } = setup;
  const { market, stressedSigma } = usePane().settings;
  return (
    <>
      {shown.terms && <HorizonFields shown={shown} terms={shown.terms} />}
      {(market || stressedSigma) && <UnitFields setup={setup} />}
    </>
  );
}
