// A run's result as dated values.
import type { Grid } from "../../cells/grid";
import { rowsOf } from "../../linalg/matrix";
import { addressOf } from "../../sheets/address";
import { area } from "../../sheets/area";
import { rowAfter, type Placed, type SheetBuilder } from "../../sheets/builder";
import { amountFormat, dressTable } from "../../sheets/looks";
import { FORMATS, LOOKS } from "../../sheets/plan";
import { zScores } from "../../engine/triptych/market";
import { MOVE_KEYS } from "../inputs/quoting";
import type { Settings } from "../settings";
import { WAYS } from "./holds";
import type { Study } from "./study";
import { accountOf, sentencesOf } from "./wording";

/** In the user's own time zone, as 2024-03-01 14:05. */
const stamp = (date: Date) =>
  new Date(+date - 60_000 * date.getTimezoneOffset()).toISOString().slice(0, 16).replace("T", " ");

function table(sheet: SheetBuilder, row: number, title: string, header: string[], rows: Grid): Placed {
  sheet.heading(`A${row}:G${row}`, title);
  sheet.header(`A${row + 1}`, ...header);
  return sheet.put(`A${row + 2}`, rows);
}

/** Returns the last cells that it has placed. */
function placeAnswer(
  sheet: SheetBuilder,
  row: number,
  study: Study,
  { repriced, byGreeks, path }: NonNullable<Study["answer"]>,
): Placed {
  const line = (label: string, key: "pnl" | "level" | "tail" | "distance") => [
    label,
    repriced[key],
    typeof byGreeks === "string" ? "none" : byGreeks[key],
  ];
  const result = table(
    sheet,
    row,
    "Result",
    ["", "Repriced", "Delta-gamma"],
    [
      line("P&L", "pnl"),
      line("Plausibility level", "level"),
      line("Tail probability", "tail"),
      line("Mahalanobis distance", "distance"),
    ],
  );
  const money = amountFormat([[repriced.pnl]]);
  [money, FORMATS.level, amountFormat([[repriced.tail]]), FORMATS.number].forEach((format, k) =>
    result.part(k, 1, 1).look(format, LOOKS.right),
  );

  const z = zScores(study.market, repriced.scenario);
  const moves = study.plan.inputs.map(({ factor, holds, cell }, i) => {
    const [now, shock] = [study.levels[i], repriced.scenario[i]];
    return [factor, shock, z[i], now, WAYS[holds].move(now, shock), addressOf(cell), WAYS[holds].words];
  });
  const scenario = table(
    sheet,
    rowAfter(result),
    "The repriced scenario",
    ["Factor", "Shock", "Standard deviations", "Cell today", "Cell, shocked", "Cell", "Holds"],
    moves,
  );
  scenario.part(0, 1, undefined, 4).look(FORMATS.fine);
  scenario.part(0, 5).look(LOOKS.right);

  const steps = path.map(({ share, repriced: pnl, byGreeks: guess }) => [share, Number.isNaN(pnl) ? null : pnl, guess]);
  const way = table(
    sheet,
    rowAfter(scenario),
    "On the way to it",
    ["Share of the scenario", "Repriced", "Delta-gamma"],
    steps,
  );
  way.part(0, 0, undefined, 1).look(FORMATS.percent, LOOKS.left);
  way.part(0, 1).look(money);
  const top = way.area.row;
  sheet.plan.chart = {
    title: "P&L on the way to the scenario",
    categoryTitle: "Share of the scenario",
    valueTitle: "P&L",
    categories: way.part(0, 0, undefined, 1).area,
    series: area(`B${top}:C${top + steps.length}`),
    place: area(`D${top + 1}:G${top + steps.length - 1}`),
  };
  return way;
}

/** Resolves to the choices that make its Greeks the book. */
export async function layOutStudy(sheet: SheetBuilder, study: Study, law: string): Promise<Partial<Settings>> {
  const { names, greeks, answer, plan, cautions } = study;
  sheet.plan.widths.push(24, 16, 23, 16, 16, 24, 30);
  sheet.title(
    "Repriced by the workbook's own cells",
    `Not live: values as of ${stamp(study.finished)}. Run it again from the ERST pane to update them.`,
  );
  const [finding, ...others] = sentencesOf(study);
  sheet.put("A4", finding, LOOKS.key);
  const remarks = [
    ...others,
    accountOf(study),
    `The value is ${addressOf(plan.value)}. Distribution of the factors: ${law}.`,
  ];
  const notes = sheet.put(
    "A5",
    [...remarks, ...cautions].map((text) => [text]),
    LOOKS.note,
  );
  notes.part(remarks.length, 0).look(LOOKS.alarm);
  const base = sheet.put(`A${rowAfter(notes)}`, [["Value with no shock", study.base]], amountFormat([[study.base]]));
  const last = answer ? placeAnswer(sheet, rowAfter(base), study, answer) : base;

  const deltas = table(
    sheet,
    rowAfter(last),
    "Deltas (B), for a move of 1 in each factor",
    ["Factor", "Delta"],
    names.map((name, i) => [name, greeks.deltas[i]]),
  );
  deltas.part(0, 1).look(amountFormat(deltas.cells));
  const row = rowAfter(deltas);
  sheet.heading(`A${row}:G${row}`, "Gammas (A)");
  const gammas = dressTable(
    sheet.put(`A${row + 1}`, [["", ...names], ...rowsOf(greeks.gammas).map((line, i) => [names[i], ...line])]),
  );
  gammas.part(1, 1).look(amountFormat(gammas.cells));
  const end = answer?.path.at(-1);
  return {
    book: "greeks",
    deltas: deltas.text(),
    gammas: gammas.text(),
    ...Object.fromEntries(Object.values(MOVE_KEYS).map((key) => [key, "unit"])),
    ...(end && { repricedOn: stamp(study.finished).slice(0, 10), repricedPnl: end.repriced, greeksPnl: end.byGreeks }),
  };
}
