import { useMemo } from "react";
import type { Calculator } from "../../sheets/expression";
import type { StartingPoint } from "../../study/operands";
import { startingPointOf, usualWorstPnl } from "../../study/question/start";
import { usePane } from "../context";
import type { PaneSetup } from "../inputs/useSetup";
import { useTask, type Task } from "../useTask";

export interface PaneStart {
  readonly start: StartingPoint | undefined;
  /** The worst P&L at the usual level, which sets the scale of the P&L slider and its first position. */
  readonly usualWorst: Task<number | undefined>;
}

export function useStart({ task, shown }: PaneSetup): PaneStart {
  const { start: from, level, onceIn, pnl, scaleBackTo } = usePane().settings;
  const model = from === "pnl" ? task.value?.model : undefined;
  const usualWorst = useTask(
    useMemo(() => model && ((calculate: Calculator) => usualWorstPnl(calculate, model)), [model]),
    from === "pnl" && task.busy,
  );
  const [{ value }, { terms }, scale] = [shown.scenario, shown, pnl === null ? usualWorst.value : undefined];
  const start = useMemo(
    () => startingPointOf({ start: from, level, onceIn, pnl, scaleBackTo }, { scenario: { value }, terms }, scale),
    [from, level, onceIn, pnl, scaleBackTo, value, terms, scale],
  );
  return { start, usualWorst };
}
