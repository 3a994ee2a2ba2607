// What stands behind the first page. What grows with the number of factors comes last, where it has room.
import { DETAIL_HEADINGS, IN_OWN_SCALE } from "../cells/report";
import { quote } from "../engine/wording";
import { area } from "../sheets/area";
import { rowAfter, type SheetBuilder } from "../sheets/builder";
import { excel } from "../sheets/excel/formula";
import { originOf, tried, type Expression } from "../sheets/expression";
import { amountFormat } from "../sheets/looks";
import { FORMATS, LOOKS, type Look } from "../sheets/plan";
import type { Answer } from "../study/answer";
import { LADDER_LEVELS, type LadderOfLevels } from "../study/ladder";
import { rarityLines } from "../study/rarityWords";
import type { Study } from "../study/study";
import { chanceWords, levelWords } from "../study/words";
import { placeRepricing, repricingWords } from "./repricingTables";
import { inputLines, listUnder } from "./sheetParts";

const CHART_ROWS = 14;
const LONGEST_NAME = 70;

/** For what is written as values on a live sheet. */
function whileCurrent({ solution, formulas: { pnl } }: Answer, text: string, outdated: string): Expression {
  const then = solution.pnl;
  return excel`IF(ABS(${pnl}-(${then}))<=10^-9*ABS(${pnl}),${text},${outdated})`;
}

async function placeFigures(sheet: SheetBuilder, row: number, answer: Answer): Promise<number> {
  const { solution, rarity } = answer;
  const { pnl, level, tail, distance, solutions } = answer.formulas;
  const figures: [string, Expression | undefined, Look][] = [
    ["P&L", pnl, amountFormat([[solution.pnl]])],
    ...rarityLines(answer.model, rarity).map(([label, text]): [string, Expression, Look] => [label, text, {}]),
    ["Plausibility level", levelWords(level), {}],
    ["Tail probability, by the model", chanceWords(tail), {}],
    ["Mahalanobis distance", distance, FORMATS.number],
    ["Scenarios that tie", answer.repricing ? undefined : solutions, {}],
  ];
  sheet.heading(`A${row}:E${row}`, "The answer in figures");
  for (const [label, figure, look] of figures) {
    if (!figure) continue;
    sheet.put(`A${++row}`, label);
    await sheet.formula(`B${row}`, figure, look, LOOKS.right);
  }
  return row + 2;
}

async function placeLadder(
  sheet: SheetBuilder,
  row: number,
  { levels, series: measures }: LadderOfLevels,
): Promise<number> {
  sheet.heading(`A${row}:E${row}`, "The worst P&L beside VaR and expected shortfall");
  sheet.header(`A${row + 1}`, "Level", ...measures.map(({ name }) => name));
  const categories = (await sheet.choice(`A${row + 2}`, levels, LOOKS.left, FORMATS.percent)).area;
  for (const [k, { column }] of measures.entries()) {
    // A measure that does not exist at any level, as a shortfall under very heavy tails, must not cost the report.
    if (!(await tried(column.value(sheet.calculate)))) continue;
    const placed = await sheet.formula(`${"BCD"[k]}${row + 2}`, column);
    placed.look(amountFormat(placed.cells));
  }
  const top = row + LADDER_LEVELS.length + 3;
  const [series, place] = [
    area(`B${row + 1}:D${row + 1 + LADDER_LEVELS.length}`),
    area(`A${top}:E${top + CHART_ROWS - 1}`),
  ];
  sheet.plan.chart = { title: "P&L by level", categoryTitle: "Level", valueTitle: "P&L", series, categories, place };
  return top + CHART_ROWS + 1;
}

async function placeFollowers(sheet: SheetBuilder, row: number, { answer, followers }: Study): Promise<number> {
  if (!followers.length) return row;
  sheet.heading(`A${row}:E${row}`, "How the unheld factors would follow");
  const note = whileCurrent(
    answer,
    "Their expected moves in this scenario, the most unusual first.",
    "These are of the answer as it was inserted, which has changed since.",
  );
  await sheet.paragraph(`A${row + 1}:E${row + 1}`, note, LOOKS.note);
  const placed = sheet.put(
    `A${row + 2}`,
    followers.map(({ name, move }) => [name, move]),
  );
  placed.part(0, 1).look(LOOKS.right);
  return rowAfter(placed);
}

async function placeScenario(sheet: SheetBuilder, row: number, answer: Answer): Promise<void> {
  const { moves, unitOf, greeks, model } = answer;
  const { names, zScores, pnls: amounts } = answer.formulas;
  const { hasNames } = model.book;
  const { scale } = unitOf(names);
  const ofName = (part: Expression, column: Expression) =>
    excel`IF(ISNUMBER(XMATCH(${names},INDEX(${part},0,1))),XLOOKUP(${names},INDEX(${part},0,1),${column}),0)`;
  const { A, B } = greeks.laidOut;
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
    [model.law.isScaled ? IN_OWN_SCALE : DETAIL_HEADINGS[0], zScores],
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

export async function layOutDetails(sheet: SheetBuilder, study: Study, audit: string | undefined): Promise<void> {
  const { answer } = study;
  const { model, ladder, repricing } = answer;
  const {
    book,
    operands: { mean },
    inPlay,
  } = model;
  const longest = Math.max(...inPlay.map((i) => book.labels[i].length));
  sheet.plan.widths.push(Math.min(LONGEST_NAME, Math.max(32, longest + 4)), 28, 16, 16, 20, 16);
  sheet.title(
    "Positions and details",
    "A loss is negative. A plausibility level is the probability of a scenario that is no more extreme.",
  );
  const lines = [
    ...inputLines(model, book),
    ...(repricing ? [["Book", repricingWords(repricing)]] : []),
    ...(mean ? [["Mean", originOf(mean)]] : []),
  ];
  let row = await listUnder(sheet, 4, "F", "Sources, where they stood on insertion", lines);
  if (audit) {
    const note = whileCurrent(
      answer,
      `The sheet ${quote(audit)} checks this answer.`,
      `The answer has changed since ${quote(audit)} was written. Insert the report again.`,
    );
    await sheet.paragraph(`A${row - 1}:F${row - 1}`, note, LOOKS.key);
    row++;
  }
  row = await placeFigures(sheet, row, answer);
  if (ladder) row = await placeLadder(sheet, row, ladder);
  if (repricing) row = placeRepricing(sheet, row, repricing);
  row = await placeFollowers(sheet, row, study);
  await placeScenario(sheet, row, answer);
}
