// Whether positions or dates were left out, or the units look wrong.
import { count, listOf } from "../../engine/wording";
import { canLeaveOutUnheld, type RiskModel } from "../riskModel";
import { HELD_ONLY, type Check, type Remedy } from "./check";

/** Holidays take about 4% of weekdays. */
const MOST_DROPPED = 0.1;
/** Week-long holidays stretch about 1% of daily changes. */
const MOST_STRETCHED = 0.03;

function remedyFor(model: RiskModel, isThin: boolean): Remedy | undefined {
  const { inPlay, units, book, missingFactors } = model;
  const remedies: (Remedy | false)[] = [
    inPlay.some((i) => units[i].isMistaken) && {
      label: "Take differences of yields",
      changes: { changes: "auto", rateMove: "" },
    },
    book.moves.some(({ family, key }) => family === "rate" && key === "unit") && {
      label: "Say what the Greeks are for",
      changes: { rateMove: "" },
    },
    inPlay.some((i) => units[i].kind === "log") && { label: "Use simple returns", changes: { changes: "auto" } },
    isThin && canLeaveOutUnheld(model) && HELD_ONLY,
    missingFactors.length > 0 && { label: "Stop on missing factors", changes: { missingFactors: "refuse" } },
  ];
  return remedies.find((remedy) => remedy !== false);
}

export const dataCheck: Check = {
  id: "data",
  label: "Data",
  run({ model, past }) {
    const {
      market: { history },
      missingFactors: missing,
      book,
      timing,
      data,
    } = model;
    const dropped = history?.dropped ?? 0;
    const total = dropped + (history?.kept ?? 0);
    const gaps =
      dropped > 0 &&
      `${dropped.toLocaleString("en-US")} of ${count(total, "date")} had a gap, and ${dropped > 1 ? "were" : "was"} dropped.`;
    const isThin = dropped > MOST_DROPPED * total;
    // The estimators take a long run of zeros at the start of a series for blanks.
    const isWhole = history && past && timing.ratio === 1 && history.returns === history.everyDate;
    const padding = isWhole ? history.changes - past.pnls.dates : 0;
    const serious = [
      missing.length > 0 &&
        `${count(missing.length, "position")} with no market data ${missing.length > 1 ? "are" : "is"} left out: ${listOf(missing, 3)}.`,
      ...(data.cautions ?? []),
      ...book.cautions,
      !timing.period && "The period of Σ is not stated.",
      isThin && gaps,
      history &&
        history.stretched > MOST_STRETCHED * history.changes &&
        `${count(history.stretched, "change")} of ${history.changes.toLocaleString("en-US")} span much more than one ${timing.nouns[0]}, as dates are missing. Each counts as one, so the risk is overstated.`,
    ].filter(Boolean);
    const minor = [
      !isThin && gaps,
      padding > 0 && `The first ${count(padding, "change")} are left out, as a series had not yet begun to move.`,
      history?.isCutToWindow &&
        "Only the window's dates are used, as a price outside it, such as a negative one, has no return.",
      history?.holes.length && `No change is taken across ${count(history.holes.length, "hole")}.`,
    ].filter(Boolean);
    return {
      verdict: serious.length ? "warning" : "pass",
      figures: { dates: total, datesDropped: dropped, factorsLeftOut: missing.length },
      text: [...serious, ...minor].join(" ") || "Nothing was dropped.",
      remedy: remedyFor(model, isThin),
    };
  },
};
