// From a wizard's layout to a plan that will work in this workbook.
import { formatReference, freeSheetName } from "./address";
import { SheetBuilder } from "./builder";
import { native, partsOf, type Calculator, type Expression } from "./expression";
import { LOOKS, type SheetPlan } from "./plan";
import { overflows } from "./messageSizes";

export type LayOut<T> = (sheet: SheetBuilder) => Promise<T>;

export interface Planned<T> {
  readonly plan: SheetPlan;
  readonly laidOut: T;
  /** Formulas were asked for, but could not have been calculated here. */
  readonly frozen: boolean;
}

/** COUNTA would also count a formula that shows nothing. */
const filled = (range: string) => `COUNT(${range})+COUNTIF(${range},"?*")`;

/** Empty until something is entered where a range may grow, beyond the cells that the formulas take of it. */
function overrunAlarm(formulas: readonly Expression[]): Expression | undefined {
  const cut = partsOf(formulas).flatMap((part) => (part.within ? [{ part, whole: formatReference(part.within) }] : []));
  if (!cut.length) return undefined;
  const tests = cut.map(({ part, whole }) => `${filled(whole)}>${filled(part.text())}`);
  const alarm = "Out of date: an input has grown past the cells that this sheet uses. Insert it again.";
  return native(
    [],
    () => `IF(OR(${tests.join(",")}),"${alarm}","")`,
    () => [[""]],
  );
}

const ALARM_CELL = "A3";

/** For a result that other sheets will use, where the alarm cannot be seen: it turns into #N/A when the alarm is raised. */
export function untilOutgrown(sheet: SheetBuilder, expression: Expression): Expression {
  if (!partsOf([expression, ...sheet.formulas]).some(({ within }) => within)) return expression;
  return native(
    [expression],
    (text) => `IF(${ALARM_CELL}="",${text},NA())`,
    (cells) => cells,
  );
}

interface Request {
  readonly name: string;
  /** The names of the sheets that there are. */
  readonly taken: readonly string[];
  readonly live: boolean;
  readonly largestMessage: number;
}

/** `layOut` leaves the cell of the alarm free. */
export async function planSheet<T>(request: Request, calculate: Calculator, layOut: LayOut<T>): Promise<Planned<T>> {
  const { name, taken, live, largestMessage } = request;
  const sheet = new SheetBuilder(freeSheetName(name, taken), [], calculate, live, taken);
  const laidOut = await layOut(sheet);
  if (await overflows(sheet.formulas, calculate, largestMessage))
    return { ...(await planSheet({ ...request, live: false }, calculate, layOut)), frozen: true };
  const alarm = overrunAlarm(sheet.formulas);
  if (alarm) await sheet.formula(ALARM_CELL, alarm, LOOKS.alarm);
  return { plan: sheet.plan, laidOut, frozen: false };
}
