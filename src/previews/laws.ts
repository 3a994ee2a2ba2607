import { compareLaws } from "../analysis/lawComparison";
import { readChanges } from "../cells/history/observations";
import { openEnded, type Arguments } from "../formulas/formula";

export const laws = openEnded(({ history }: Arguments<"history">) => compareLaws(readChanges(history)));
