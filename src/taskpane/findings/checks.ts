// How far to trust an answer.
import { REPORT_LABELS } from "../../cells/report";
import { count, listOf } from "../../engine/wording";
import { excel, words } from "../../sheets/excel/formula";
import { step, type Calculator } from "../../sheets/expression";
import { lossOrProfit } from "../format";
import type { Case } from "../triptych/model";
import { below, cellOf, type Answer } from "./answer";
import { check, VERDICTS, type Check, type Remedy } from "./check";
import { canCut, checkBacktest, checkPast, checkSampling, FITTED_T, HELD_ONLY } from "./historyChecks";
import { findPast, type Past } from "./past";

const { pass, warning, notDone } = VERDICTS;
/** Holidays take about 4% of weekdays. */
const MOST_DROPPED = 0.1;
/** The share of the repriced P&L by which the Greeks may miss it. */
const MOST_MISS = 0.1;
/** The worst days of equity markets were about 30 times a margin's scale. */
const MOST_SCALES = 50;
/** With fewer separate changes, a margin's tails and skew are mostly noise. */
const ENOUGH_FOR_TAILS = 250;

function checkUnheld(given: Case): Check {
  const label = "Unheld factors";
  const { inPlay, book, units, survey, needsAll, chosen } = given;
  const [idle, outside] = [inPlay.length - book.held.length, units.length - inPlay.length];
  if (!idle)
    return check(
      label,
      pass,
      outside
        ? `Only the ${count(inPlay.length, "held factor")} of ${units.length} set the level.`
        : "The book holds every factor.",
    );
  const reason = !survey.names
    ? " Name the factors, so that they can be left out."
    : needsAll
      ? " They stay because the scenario or the mean has them."
      : "";
  if (!reason && chosen.factors === "held")
    return check(label, pass, `The question itself brings in ${count(idle, "unheld factor")}.`);
  return check(
    label,
    warning,
    `${idle} of the ${inPlay.length} factors are not held. Each makes a level's worst case deeper, and any scenario look more ordinary.${reason}`,
    canCut(given) && HELD_ONLY,
  );
}

async function checkShocks(calculate: Calculator, answer: Answer): Promise<Check> {
  const label = "Impossible shocks";
  const {
    names,
    shocks,
    moves,
    unitOf,
    start,
    case: { inPlay, units, chosen },
  } = answer;
  if (inPlay.every((i) => units[i].least === undefined)) return check(label, notDone, "No factor has a known floor.");
  const room = step("Room above the floor", excel`1-${shocks}/${unitOf(names).least}`);
  const lowest = excel`INDEX(SORTBY(${names}&" "&${moves},${room},1),1)`;
  const [isBelow, isAt] = [excel`MIN(${room})<-10^-9`, excel`MIN(${room})<10^-9`];
  const text = excel`IF(${isBelow},${lowest}&" takes it below zero.",IF(${isAt},${lowest}&" stops at zero, far beyond what Σ describes.","No price or volatility falls to zero."))`;
  const remedy: Remedy | false =
    start.from === "scenario"
      ? { label: "Scale it back to 99.9%", changes: { cap: 0.999 } }
      : canCut(answer.case)
        ? HELD_ONLY
        : chosen.floors !== "all" && (await cellOf(calculate, isBelow))
          ? { label: "Add floors", changes: { floors: "all" } }
          : start.from === "level" && start.amount > 0.95 && { label: "Ask at 95%", changes: { level: 0.95 } };
  return check(label, excel`IF(${isAt},${warning},${pass})`, text, remedy);
}

function checkData(given: Case): Check {
  const {
    market: { history },
    lacking,
    book,
    timing,
    inPlay,
    units,
  } = given;
  const dropped = history?.dropped ?? 0;
  const total = dropped + (history?.kept ?? 0);
  const gaps =
    dropped > 0 &&
    `${dropped.toLocaleString("en-US")} of ${count(total, "date")} had a gap, and ${dropped > 1 ? "were" : "was"} dropped.`;
  const isThin = dropped > MOST_DROPPED * total;
  const serious = [
    lacking.length > 0 &&
      `${count(lacking.length, "position")} with no market data ${lacking.length > 1 ? "are" : "is"} left out: ${listOf(lacking, 3)}.`,
    ...book.cautions,
    !timing.period && "The period of Σ is not stated.",
    isThin && gaps,
  ].filter(Boolean);
  const minor = [
    !isThin && gaps,
    history?.holes.length && `No change is taken across ${count(history.holes.length, "hole")}.`,
  ].filter(Boolean);
  const remedies: (Remedy | false)[] = [
    inPlay.some((i) => units[i].isMistaken) && {
      label: "Take differences of yields",
      changes: { kind: "auto", rateMove: "" },
    },
    book.moves.some(({ family, key }) => family === "rate" && key === "unit") && {
      label: "Say what the Greeks are for",
      changes: { rateMove: "" },
    },
    inPlay.some((i) => units[i].kind === "log") && { label: "Use simple returns", changes: { kind: "auto" } },
    isThin && canCut(given) && HELD_ONLY,
    lacking.length > 0 && { label: "Stop on missing factors", changes: { lacking: "refuse" } },
  ];
  return check(
    "Data",
    serious.length ? warning : pass,
    [...serious, ...minor].join(" ") || "Nothing was dropped.",
    remedies.find(Boolean),
  );
}

function checkGreeks({ chosen: { repricedOn, repricedPnl, greeksPnl } }: Case): Check {
  const label = "Repricing";
  const remedy: Remedy = { label: "Reprice with my cells", changes: { book: "cells" } };
  if (!repricedOn || repricedPnl === null || greeksPnl === null)
    return check(
      label,
      notDone,
      "The Greeks were not checked by repricing. For options, they may not hold this far out.",
      remedy,
    );
  const isClose = Math.abs(greeksPnl - repricedPnl) <= MOST_MISS * Math.abs(repricedPnl);
  return check(
    label,
    isClose ? pass : warning,
    `On ${repricedOn}, repricing a stress scenario gave ${lossOrProfit(repricedPnl)}, and these Greeks ${lossOrProfit(greeksPnl)}.`,
    remedy,
  );
}

function checkCopula({ report, names, moves, case: { law, market, timing } }: Answer): Check {
  const separate = Math.floor((market.history?.changes ?? 0) / timing.ratio);
  const few =
    separate < ENOUGH_FOR_TAILS
      ? ` It rests on ${separate} separate changes over ${timing.horizon}, too few to fix each factor's tails.`
      : "";
  const sizes = excel`ABS(${below(excel`INDEX(${report},0,3)`, REPORT_LABELS.length)})`;
  const far = words` ${excel`INDEX(SORTBY(${names}&" "&${moves},${sizes},-1),1)`} is far beyond any history, where a fitted tail is a guess. Bound it, or start from a P&L.`;
  const notes = step(
    "Notes on the copula",
    excel`TRIM(INDEX(${law.sigma},1,4)&${few}&IF(MAX(${sizes})>${MOST_SCALES},${far},""))`,
  );
  return check(
    "Copula fit",
    excel`IF(${notes}="",${pass},${warning})`,
    excel`IF(${notes}="","No series has many ties, or a tail with no variance.",${notes})`,
    FITTED_T,
  );
}

export interface Trust {
  readonly checks: readonly Check[];
  readonly past: Past | undefined;
}

export async function findTrust(calculate: Calculator, answer: Answer): Promise<Trust> {
  const given = answer.case;
  const past = await findPast(calculate, answer);
  const checks = [
    await checkBacktest(calculate, given),
    await checkPast(calculate, answer, past),
    ...(given.law.standIn ? [checkCopula(answer)] : []),
    checkUnheld(given),
    await checkShocks(calculate, answer),
    checkData(given),
    await checkSampling(calculate, given),
    checkGreeks(given),
  ];
  return {
    past,
    checks: checks.map((one) => ({
      ...one,
      verdict: one.verdict.isConstant ? one.verdict : step(`Verdict: ${one.label}`, one.verdict),
    })),
  };
}

/** Which checks warn, for the line under a headline. Empty if none does. */
export function warningWords({ checks }: Trust) {
  const named = checks.reduce(
    (list, { label, verdict }) => words`${list}${excel`IF(${verdict}=${warning},${`, ${label.toLowerCase()}`},"")`}`,
    words``,
  );
  const list = step("Checks that warn", named);
  return excel`IF(${list}="","","Do not take this at face value. See the checks on: "&RIGHT(${list},LEN(${list})-2)&".")`;
}
