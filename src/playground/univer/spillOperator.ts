// Univer 1.6.3 parses A1# but has no code behind it. This supplies it through a private method, so the version is pinned.
import {
  ErrorType,
  ErrorValueObject,
  LexerTreeBuilder,
  RangeReferenceObject,
  SuffixNodeFactory,
  type BaseReferenceObject,
  type FunctionVariantType,
} from "@univerjs/engine-formula";

function spillOf(operand: FunctionVariantType): FunctionVariantType {
  const anchor = operand as BaseReferenceObject;
  if (!operand.isReferenceObject() || !anchor.isCell()) return ErrorValueObject.create(ErrorType.REF);
  const { startRow, startColumn } = anchor.getRangePosition();
  // The first holds what has spilled in this calculation, the second what had before it.
  const spills = [anchor.getCurrentRuntimeActiveArrayFormulaRange(), anchor.getCurrentActiveArrayFormulaRange()];
  const recalculated = anchor.getCurrentRuntimeSheetData()?.getValue(startRow, startColumn);
  const range =
    spills[0]?.[startRow]?.[startColumn] ?? (recalculated ? undefined : spills[1]?.[startRow]?.[startColumn]);
  if (!range) return anchor;

  const spill: RangeReferenceObject = Object.assign(new RangeReferenceObject(range), anchor);
  spill.setRangeData({ ...range });
  spill.setRefOffset(0, 0);
  return spill;
}

export function installSpillOperator(): void {
  // The lexer drops a # at the very end of a formula.
  const { treeBuilder } = LexerTreeBuilder.prototype;
  LexerTreeBuilder.prototype.treeBuilder = function (formula, ...others) {
    return treeBuilder.call(this, formula.replace(/^(=?)(.*#)\s*$/s, "$1($2)"), ...others);
  };
  const create = SuffixNodeFactory.prototype.checkAndCreateNodeType;
  SuffixNodeFactory.prototype.checkAndCreateNodeType = function (token) {
    const node = create.call(this, token);
    return node?.getToken() === "#" ? Object.assign(node, { _handlerPound: spillOf }) : node;
  };
}
