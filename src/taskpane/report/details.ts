// What stands behind the first page. What grows with the number of factors comes last, where it has room.
import { DETAIL_HEADINGS, IN_OWN_SCALE, REPORT_LABELS } from "../../cells/report";
import { quote } from "../../engine/wording";
import { area } from "../../sheets/area";
import { rowAfter, type SheetBuilder } from "../../sheets/builder";
import { excel } from "../../sheets/excel/formula";
import { constant, tried, type Expression } from "../../sheets/expression";
import { amountFormat } from "../../sheets/looks";
import { FORMATS, LOOKS, type Look } from "../../sheets/plan";
import { findFollowers } from "../findings/acting";
import { below, cellOf, type Answer } from "../findings/answer";
import { figureWords, levelWords } from "../findings/phrases";
import { inputLines, listUnder } from "../sheetParts";
import { ladder, LADDER, LADDER_SERIES } from "../triptych/model";

const CHART_ROWS = 14;
const LONGEST_NAME = 70;

const oddsWords = (chance: Expression) =>
  excel`IF(${chance}<10^-12,"under 1 in a trillion",IF(${chance}<0.0001,"1 in "&FIXED(1/${chance},0),${figureWords(excel`100*${chance}`)}&"%"))`;

/** For what is written as values on a live sheet. */
async function whileCurrent(sheet: SheetBuilder, { pnl }: Answer, text: string, outdated: string): Promise<Expression> {
  const then = Number(await cellOf(sheet.calculate, pnl));
  return excel`IF(ABS(${pnl}-(${then}))<=10^-9*ABS(${pnl}),${text},${outdated})`;
}

async function placeFigures(sheet: SheetBuilder, row: number, answer: Answer): Promise<number> {
  const { pnl, probability, level, distance, report } = answer;
  const figures: [string, Expression | undefined, Look][] = [
    ["P&L", pnl, amountFormat(await pnl.value(sheet.calculate))],
    ["Chance of that or worse", probability && oddsWords(probability), {}],
    ["Plausibility level", levelWords(level), {}],
    ["Chance of a scenario as extreme", oddsWords(excel`INDEX(${report},4,2)`), {}],
    ["Mahalanobis distance", distance, FORMATS.number],
    ["Scenarios that tie", excel`INDEX(${report},5,2)`, {}],
  ];
  sheet.heading(`A${row}:E${row}`, "The answer in figures");
  for (const [label, figure, look] of figures) {
    if (!figure) continue;
    sheet.put(`A${++row}`, label);
    await sheet.formula(`B${row}`, figure, look, LOOKS.right);
  }
  return row + 2;
}

async function placeLadder(sheet: SheetBuilder, row: number, { case: { problem } }: Answer): Promise<number> {
  sheet.heading(`A${row}:E${row}`, "The worst P&L beside VaR and expected shortfall");
  sheet.header(`A${row + 1}`, "Level", ...LADDER_SERIES);
  const levels = constant(LADDER.map((level) => [level]));
  const categories = (await sheet.choice(`A${row + 2}`, levels, LOOKS.left, FORMATS.percent)).area;
  for (const [k, series] of ladder(problem, levels).entries()) {
    const column = await sheet.formula(`${"BCD"[k]}${row + 2}`, series);
    column.look(amountFormat(column.cells));
  }
  const top = row + LADDER.length + 3;
  const [series, place] = [area(`B${row + 1}:D${row + 1 + LADDER.length}`), area(`A${top}:E${top + CHART_ROWS - 1}`)];
  sheet.plan.chart = { title: "P&L by level", categoryTitle: "Level", valueTitle: "P&L", series, categories, place };
  return top + CHART_ROWS + 1;
}

async function placeFollowers(sheet: SheetBuilder, row: number, answer: Answer): Promise<number> {
  const followers = await tried(findFollowers(sheet.calculate, answer));
  if (!followers) return row;
  sheet.heading(`A${row}:E${row}`, "How the unheld factors would follow");
  const note = await whileCurrent(
    sheet,
    answer,
    "Their expected moves in this scenario, the most unusual first.",
    "These are of the answer as it was inserted, which has changed since.",
  );
  await sheet.paragraph(`A${row + 1}:E${row + 1}`, note, LOOKS.note);
  const placed = sheet.put(`A${row + 2}`, followers);
  placed.part(0, 1).look(LOOKS.right);
  return rowAfter(placed);
}

async function placeScenario(sheet: SheetBuilder, row: number, answer: Answer): Promise<void> {
  const {
    names,
    moves,
    amounts,
    report,
    unitOf,
    case: {
      book: { positions, hasNames },
    },
  } = answer;
  const { scale } = unitOf(names);
  const ofName = (part: Expression, column: Expression) =>
    excel`IF(ISNUMBER(XMATCH(${names},INDEX(${part},0,1))),XLOOKUP(${names},INDEX(${part},0,1),${column}),0)`;
  const { A, B } = positions;
  const deltas = B && (hasNames ? ofName(B, excel`INDEX(${B},0,2)`) : B);
  const count = A && excel`ROWS(${A})`;
  const diagonal =
    A &&
    count &&
    excel`MMULT(IF(SEQUENCE(${count})=TRANSPOSE(SEQUENCE(${count})),IF(ISNUMBER(${A}),${A},0),0),SEQUENCE(${count})*0+1)`;
  const gammas = A && diagonal && (hasNames ? ofName(A, diagonal) : diagonal);
  const columns: [string, Expression][] = [
    ["Factor", names],
    ["Delta", deltas ? excel`${deltas}/${scale}` : excel`${amounts}*0`],
    ["Gamma", gammas ? excel`${gammas}/${scale}^2` : excel`${amounts}*0`],
    ["Move", moves],
    [
      answer.case.law.isScaled ? IN_OWN_SCALE : DETAIL_HEADINGS[0],
      below(excel`INDEX(${report},0,3)`, REPORT_LABELS.length),
    ],
    ["P&L", amounts],
  ];
  sheet.heading(`A${row}:F${row}`, "Positions, and the whole scenario");
  await sheet.paragraph(
    `A${row + 1}:F${row + 1}`,
    "Greeks are for a rise of 1%, 1 bp or 1 point, as the factor's move is written. Cross gammas are not listed, and their P&L is split evenly between their two factors.",
    LOOKS.note,
  );
  sheet.header(`A${row + 2}`, ...columns.map(([label]) => label));
  for (const [j, [, column]] of columns.entries()) {
    const placed = await sheet.formula(`${"ABCDEF"[j]}${row + 3}`, column);
    if (j && placed.cells.some(([cell]) => cell))
      placed.look(j === 4 ? FORMATS.number : amountFormat(placed.cells), LOOKS.right);
  }
}

export async function layOutDetails(sheet: SheetBuilder, answer: Answer, audit: string | undefined): Promise<void> {
  const { case: given } = answer;
  const { book, problem, inPlay } = given;
  const longest = Math.max(...inPlay.map((i) => book.labels[i].length));
  sheet.plan.widths.push(Math.min(LONGEST_NAME, Math.max(32, longest + 4)), 20, 16, 16, 20, 16);
  sheet.title(
    "Positions and details",
    "A loss is negative. A plausibility level is the probability of a scenario that is no more extreme.",
  );
  const lines = [...inputLines(given, book), ...(problem.mean ? [["Mean", problem.mean.text()]] : [])];
  let row = await listUnder(sheet, 4, "F", "Sources, where they stood on insertion", lines);
  if (audit) {
    const note = await whileCurrent(
      sheet,
      answer,
      `The sheet ${quote(audit)} checks this answer.`,
      `The answer has changed since ${quote(audit)} was written. Insert the report again.`,
    );
    await sheet.paragraph(`A${row - 1}:F${row - 1}`, note, LOOKS.key);
    row++;
  }
  for (const place of [placeFigures, placeLadder, placeFollowers]) row = await place(sheet, row, answer);
  await placeScenario(sheet, row, answer);
}
