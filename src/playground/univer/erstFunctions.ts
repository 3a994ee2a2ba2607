// Plays Excel's part for the built functions: passes them ranges, and takes back values and error messages.
import { IUniverInstanceService, UniverInstanceType, type Univer, type Workbook } from "@univerjs/core";
import {
  BaseFunction,
  ErrorType,
  FunctionType,
  IDescriptionService,
  IFunctionService,
  type BaseValueObject,
} from "@univerjs/engine-formula";
import { isError, type ErrorCell, type Grid } from "../../cells/grid";
import type { FormulaName } from "../../formulas/run";
import { formatReference } from "../../sheets/address";
import { invoke } from "../../sheets/builtFunctions";
import { KeptValue } from "./kept";
import { fromArgument, toResult } from "./values";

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

class ErstFunction extends BaseFunction {
  override needsReferenceObject = true;

  constructor(
    private readonly metadata: Metadata,
    private readonly messages: Messages,
    private readonly bookOf: (id: string) => Workbook | undefined,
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
    const { unitId, subUnitId, row, column } = this;
    const book = this.bookOf(unitId || "");
    // Univer goes on calculating a workbook that has been closed.
    if (!book) return toResult([[{ code: ErrorType.NA }]]);
    const { id, parameters } = this.metadata;
    const area = { row, column, height: 1, width: 1 };
    const address = formatReference({ kind: "area", sheet: book.getSheetBySheetId(subUnitId || "")?.getName(), area });
    const result =
      args.length > parameters.length
        ? [[{ code: ErrorType.VALUE, message: `ERST.${id} takes at most ${parameters.length} arguments.` }]]
        : await invoke(id, args.map(fromArgument), { address }).catch((error: ErrorCell) => [[error]]);
    this.messages.record(subUnitId || "", row, column, result);
    return toResult(result);
  }
}

export function registerFunctions(univer: Univer, functions: Metadata[], messages: Messages): void {
  const injector = univer.__getInjector();
  const bookOf = (id: string) =>
    injector.get(IUniverInstanceService).getUnit<Workbook>(id, UniverInstanceType.UNIVER_SHEET) ?? undefined;
  injector
    .get(IFunctionService)
    .registerExecutors(new KeptValue(), ...functions.map((metadata) => new ErstFunction(metadata, messages, bookOf)));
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
