// A function of Univer's that throws would end the whole calculation, and leave every later formula without a result.
import { ErrorType, ErrorValueObject, Interpreter } from "@univerjs/engine-formula";

export function containFailures(): void {
  const { execute, executeAsync } = Interpreter.prototype;
  const failure = () => ErrorValueObject.create(ErrorType.VALUE);
  Interpreter.prototype.execute = function (node) {
    try {
      return execute.call(this, node);
    } catch {
      return failure();
    }
  };
  Interpreter.prototype.executeAsync = function (node) {
    return executeAsync.call(this, node).catch(failure);
  };
}
