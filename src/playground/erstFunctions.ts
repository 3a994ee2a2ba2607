// Plays Excel's part for the built functions: passes them ranges, and takes back values and error messages.
import { IUniverInstanceService, UniverInstanceType, type Nullable, type Univer, type Workbook } from "@univerjs/core";
import {
  ArrayValueObject,
  BaseFunction,
  BooleanValueObject,
  ErrorType,
  ErrorValueObject,
  FunctionType,
  IDescriptionService,
  IFunctionService,
  NumberValueObject,
  StringValueObject,
  type BaseValueObject,
} from "@univerjs/engine-formula";
import { isError, type Cell, type ErrorCell, type Grid } from "../cells/grid";
import type { FormulaName } from "../formulas/run";
import { formatReference } from "../sheets/address";
import { invoke } from "../sheets/builtFunctions";

/** An entry of functions.json. */
export interface Metadata {
  readonly id: FormulaName;
  readonly description: string;
  readonly parameters: { name: string; description: string; optional?: boolean }[];
}

/** Univer's cells do not keep an error's message, so it is kept here by the place of the error. */
export class Messages {
  private readonly byFormula = new Map<string, { sheet: string; row: number; column: number; result: Grid }>();

  record(sheet: string, row: number, column: number, result: Grid): void {
    const key = `${sheet} ${row} ${column}`;
    this.byFormula.delete(key);
    if (result.some((line) => line.some(isError))) this.byFormula.set(key, { sheet, row, column, result });
  }

  /** For a cell that shows an error. */
  at(sheet: string, row: number, column: number): string | undefined {
    for (const formula of [...this.byFormula.values()].reverse()) {
      const cell = formula.sheet === sheet ? formula.result[row - formula.row]?.[column - formula.column] : undefined;
      if (cell && isError(cell)) return cell.message;
    }
    return undefined;
  }
}

function fromValue(value: Nullable<BaseValueObject>): Cell {
  if (!value || value.isNull()) return null;
  return value instanceof ErrorValueObject
    ? { code: value.getErrorType(), message: value.getErrorContent() }
    : value.getValue();
}

function fromArgument(value: BaseValueObject): Grid {
  if (!(value instanceof ArrayValueObject)) return [[fromValue(value)]];
  return Array.from({ length: value.getRowCount() }, (_, i) =>
    Array.from({ length: value.getColumnCount() }, (_, j) => fromValue(value.get(i, j))),
  );
}

/** Not Univer's own conversion, which would read a factor named "10%" as a number. */
function toValue(cell: Cell): BaseValueObject {
  if (isError(cell)) return ErrorValueObject.create(cell.code as ErrorType, cell.message);
  if (typeof cell === "number") return NumberValueObject.create(cell);
  return typeof cell === "boolean" ? BooleanValueObject.create(cell) : StringValueObject.create(cell ?? "");
}

class ErstFunction extends BaseFunction {
  constructor(
    private readonly metadata: Metadata,
    private readonly messages: Messages,
    private readonly sheetName: (id: string) => string | undefined,
  ) {
    super(`ERST.${metadata.id}`);
  }

  override isAsync(): boolean {
    return true;
  }

  /** Univer awaits the result of an asynchronous function, though its types do not say so. */
  override calculate(...args: BaseValueObject[]): BaseValueObject {
    return this.evaluate(args) as unknown as BaseValueObject;
  }

  private async evaluate(args: BaseValueObject[]): Promise<BaseValueObject> {
    const { subUnitId, row, column } = this;
    const { id, parameters } = this.metadata;
    const area = { row, column, height: 1, width: 1 };
    const address = formatReference({ kind: "area", sheet: this.sheetName(subUnitId || ""), area });
    const result =
      args.length > parameters.length
        ? [[{ code: ErrorType.VALUE, message: `ERST.${id} takes at most ${parameters.length} arguments.` }]]
        : await invoke(id, args.map(fromArgument), { address }).catch((error: ErrorCell) => [[error]]);
    this.messages.record(subUnitId || "", row, column, result);
    const [rowCount, columnCount] = [result.length, result[0].length];
    if (rowCount * columnCount === 1) return toValue(result[0][0]);
    const calculateValueList = result.map((line) => line.map(toValue));
    return ArrayValueObject.create({
      calculateValueList,
      rowCount,
      columnCount,
      unitId: "",
      sheetId: "",
      row: -1,
      column: -1,
    });
  }
}

export function registerFunctions(univer: Univer, functions: Metadata[], messages: Messages): void {
  const injector = univer.__getInjector();
  const sheetName = (id: string) =>
    injector
      .get(IUniverInstanceService)
      .getCurrentUnitOfType<Workbook>(UniverInstanceType.UNIVER_SHEET)
      ?.getSheetBySheetId(id)
      ?.getName();
  injector
    .get(IFunctionService)
    .registerExecutors(...functions.map((metadata) => new ErstFunction(metadata, messages, sheetName)));
  injector.get(IDescriptionService).registerDescriptions(
    functions.map(({ id, description, parameters }) => ({
      functionName: `ERST.${id}`,
      functionType: FunctionType.User,
      description,
      abstract: description,
      functionParameter: parameters.map(({ name, description: detail, optional }) => ({
        name,
        detail,
        example: "",
        require: optional ? 0 : 1,
        repeat: 0,
      })),
    })),
  );
}
