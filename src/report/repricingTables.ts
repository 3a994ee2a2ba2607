// What a run of a pricing model found: its answer beside that of its Greeks, and those Greeks.
import type { Grid } from "../cells/grid";
import { writeSquare } from "../cells/write/grids";
import { figure } from "../engine/wording";
import type { Placed } from "../sheets/builder";
import { area } from "../sheets/area";
import { rowAfter, SheetBuilder } from "../sheets/builder";
import { amountFormat, dressTable } from "../sheets/looks";
import { FORMATS, LOOKS } from "../sheets/plan";
import type { Repricing } from "../study/book/repricing";
import { SHOCK_ENTRIES } from "../study/book/shockEntries";
import { timeStamp } from "./sheetParts";

export const repricingWords = ({ valueName, base, finished }: Repricing): string =>
  `${valueName}, which was ${figure(base)} with no shock. It was repriced on ${timeStamp(finished)}.`;

function table(sheet: SheetBuilder, row: number, title: string, header: string[], rows: Grid): Placed {
  sheet.heading(`A${row}:F${row}`, title);
  sheet.header(`A${row + 1}`, ...header);
  return sheet.put(`A${row + 2}`, rows);
}

/** Returns the row after its tables. */
export function placeRepricing(sheet: SheetBuilder, row: number, { answer, priced, cells }: Repricing): number {
  if (!answer) return row;
  const { repriced, byGreeks, path } = answer;
  const line = (label: string, key: "pnl" | "level" | "distance") => [
    label,
    repriced[key],
    typeof byGreeks === "string" ? "none" : byGreeks[key],
  ];
  let last = table(
    sheet,
    row,
    "Beside the answer of today's Greeks",
    ["", "Repriced", "Delta-gamma"],
    [line("P&L", "pnl"), line("Plausibility level", "level"), line("Mahalanobis distance", "distance")],
  );
  const money = amountFormat([[repriced.pnl]]);
  [money, FORMATS.level, FORMATS.number].forEach((format, k) => last.part(k, 1, 1).look(format, LOOKS.right));

  if (cells) {
    const moves = cells.map(({ address, level }, i) => {
      const { factor, entry } = priced[i];
      return [
        factor,
        address,
        level,
        SHOCK_ENTRIES[entry].move(level, repriced.scenario[i]),
        SHOCK_ENTRIES[entry].words,
      ];
    });
    last = table(sheet, rowAfter(last), "The model's cells", ["Factor", "Cell", "Today", "Shocked", "Holds"], moves);
    last.part(0, 1, undefined, 3).look(FORMATS.fine, LOOKS.right);
  }

  const steps = path.map(({ share, repriced: pnl, byGreeks: guess }) => [share, Number.isNaN(pnl) ? null : pnl, guess]);
  const way = table(
    sheet,
    rowAfter(last),
    "On the way to the scenario",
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
    place: area(`D${top + 1}:F${top + steps.length - 1}`),
  };
  return rowAfter(way);
}

/** A sheet of the measured Greeks, which can serve as a book. Returns where the deltas and the gammas stand. */
export function layOutGreeks(sheet: SheetBuilder, repricing: Repricing): { deltas: string; gammas: string } {
  const {
    greeks,
    problem: { names },
    cautions,
    finished,
  } = repricing;
  sheet.plan.widths.push(24, ...Array<number>(Math.max(5, names.length)).fill(16));
  sheet.title(
    "Greeks from repricing",
    `Not live: values as of ${timeStamp(finished)}. Run it again from the ERST pane to update them.`,
  );
  const notes = sheet.put(
    "A4",
    [repricingWords(repricing), ...cautions].map((text) => [text]),
    LOOKS.note,
  );
  notes.part(1, 0).look(LOOKS.alarm);
  const rows = names.map((name, i) => [name, greeks.deltas[i]]);
  const deltas = table(sheet, rowAfter(notes), "Deltas (B), for a move of 1 in each factor", ["Factor", "Delta"], rows);
  deltas.part(0, 1).look(amountFormat(deltas.cells));
  const row = rowAfter(deltas);
  sheet.heading(`A${row}:F${row}`, "Gammas (A)");
  const gammas = dressTable(sheet.put(`A${row + 1}`, writeSquare({ matrix: greeks.gammas, names })));
  gammas.part(1, 1).look(amountFormat(gammas.cells));
  return { deltas: deltas.text(), gammas: gammas.text() };
}
