// Where Univer 1.6.3 would silently give another number than Excel. The version is pinned, and each has a test.
import { CellValueType, type Univer } from "@univerjs/core";
import {
  ArrayValueObject,
  IDefinedNamesService,
  IFunctionService,
  Interpreter,
  NullValueObject,
  NumberValueObject,
  type BaseReferenceObject,
  type BaseValueObject,
} from "@univerjs/engine-formula";
import { AFTER_CELL_EDIT, SheetInterceptorService } from "@univerjs/sheets";
import { UpdateFormulaController } from "@univerjs/sheets-formula";
import { WHOLE_WORKBOOK } from "./places";

type Calculate = (...args: BaseValueObject[]) => BaseValueObject;

const asReference = (value: BaseValueObject) => value as unknown as BaseReferenceObject;
const valuesOf = (value: BaseValueObject) =>
  value.isReferenceObject() ? asReference(value).toArrayValueObject() : value;
const each = (value: BaseValueObject, change: (one: BaseValueObject) => BaseValueObject) =>
  value instanceof ArrayValueObject ? value.mapValue(change) : change(value);
const whole = (value: BaseValueObject) =>
  each(valuesOf(value), (one) => (one.isNumber() ? NumberValueObject.create(Math.trunc(+one.getValue())) : one));

/** Univer resizes the range to be summed, which other formulas share. */
const onOwnRange =
  (calculate: Calculate): Calculate =>
  (...args) => {
    const shared = args[2]?.isReferenceObject() && asReference(args[2]);
    if (shared) {
      const own: BaseReferenceObject = Object.assign(Object.create(Object.getPrototypeOf(shared)), shared);
      own.setRangeData({ ...shared.getRangeData() });
      args[2] = own as unknown as BaseValueObject;
    }
    return calculate(...args);
  };

const withoutText =
  (calculate: Calculate): Calculate =>
  (...args) =>
    calculate(
      ...args.map((arg) =>
        arg.isArray() ? each(arg, (one) => (one.isString() ? NullValueObject.create() : one)) : arg,
      ),
    );

const CORRECTIONS: Record<string, (calculate: Calculate, other: (name: string) => Calculate) => Calculate> = {
  SUMIF: onOwnRange,
  AVERAGEIF: onOwnRange,
  SKEW: withoutText,
  "SKEW.P": withoutText,
  KURT: withoutText,
  // Univer's own is one too near to zero for a negative whole number.
  TRUNC:
    (_, other) =>
    (number, digits = NumberValueObject.create(0)) =>
      other("ROUNDDOWN")(number, digits),
  OFFSET:
    (calculate) =>
    (from, ...moves) =>
      calculate(from, ...moves.map(whole)),
  YEARFRAC:
    (calculate) =>
    (...args) =>
      calculate(...args.map(whole)),
};

function correctFunctions(functions: IFunctionService): void {
  const own = (name: string): Calculate => {
    const executor = functions.getExecutor(name);
    return executor?.calculate.bind(executor) as Calculate;
  };
  for (const [name, correct] of Object.entries(CORRECTIONS))
    Object.assign(functions.getExecutor(name) ?? {}, { calculate: correct(own(name), own) });
}

/** Univer takes another sheet's own name where a sheet has none. */
function correctNames(names: IDefinedNamesService, functions: IFunctionService): void {
  const find = names.getValueByName.bind(names);
  names.getValueByName = (unitId, name, sheetId) => {
    const found = find(unitId, name, sheetId);
    return !sheetId || [sheetId, WHOLE_WORKBOOK].includes(found?.localSheetId ?? WHOLE_WORKBOOK) ? found : null;
  };
  const indirect = functions.getExecutor("INDIRECT");
  if (indirect)
    indirect.getDefinedName = (name) =>
      names.getValueByName(indirect.unitId ?? "", name, indirect.subUnitId ?? "") || null;
}

/** Univer turns a typed number of more than 15 digits into text, which sums then pass over. */
function correctLongNumbers(sheets: SheetInterceptorService): void {
  sheets.writeCellInterceptor.intercept(AFTER_CELL_EDIT, {
    priority: Number.MAX_SAFE_INTEGER,
    handler(cell, { worksheet, row, col }, next) {
      const isText = worksheet.getCellStyle(row, col)?.n?.pattern === "@";
      const typed = String(cell?.v ?? "");
      if (isText || !/^-?\d*\.\d+(?:e[+-]?\d+)?$/i.test(typed) || typed.length < 16) return next(cell);
      return { ...cell, v: Number(typed), t: CellValueType.NUMBER };
    },
  });
}

/** Where an IF with one condition chooses a range, Univer keeps one cell of it. */
function correctIf(): void {
  const choose = Interpreter.prototype["_toLazyIfSelectedValue"];
  Interpreter.prototype["_toLazyIfSelectedValue"] = function (value: BaseValueObject | null, node: unknown) {
    const values = value && valuesOf(value);
    const isMany = values instanceof ArrayValueObject && values.getRowCount() * values.getColumnCount() > 1;
    return isMany ? values : choose.call(this, value, node);
  };
}

/** Univer calculates data!A1 from the sheet Data, but does not keep it on its cell. */
function correctSheetCase(): void {
  type SheetIds = Record<string, string>;
  const caseless = (ids: SheetIds) =>
    new Proxy(ids, {
      get: (_, wanted) =>
        Object.entries(ids).find(([name]) => name.toLowerCase() === String(wanted).toLowerCase())?.[1],
    });
  const move = UpdateFormulaController.prototype["_getFormulaReferenceMoveInfo"];
  UpdateFormulaController.prototype["_getFormulaReferenceMoveInfo"] = function (
    formulas: unknown,
    books: Record<string, SheetIds>,
    change: unknown,
  ) {
    const own = Object.fromEntries(Object.entries(books).map(([id, ids]) => [id, caseless(ids)]));
    return move.call(this, formulas, own, change);
  };
}

export function correctUniver(univer: Univer): void {
  correctIf();
  correctSheetCase();
  const injector = univer.__getInjector();
  correctFunctions(injector.get(IFunctionService));
  correctNames(injector.get(IDefinedNamesService), injector.get(IFunctionService));
  correctLongNumbers(injector.get(SheetInterceptorService));
}
