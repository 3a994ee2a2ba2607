import { useMemo, useState } from "react";
import { isError, type Cell, type Grid } from "../../cells/grid";
import { refuse } from "../../engine/failure";
import { parseReference } from "../../sheets/address";
import { cellsAt, type Expression } from "../../sheets/expression";
import { usePane } from "../context";
import { useTask, type Task } from "../useTask";

export type RangeKey =
  "market" | "kinds" | "gammas" | "deltas" | "mean" | "stressedSigma" | "scenario" | "blocks" | "target" | "groups";

export interface RangeInput {
  readonly key: RangeKey;
  /** False while a reference is given but its cells are not to hand. */
  readonly ready: boolean;
  /** These two keep their identity until the cells change, so that nothing is recalculated in vain. */
  readonly cells: Grid | undefined;
  readonly expression: Expression | undefined;
  readonly task: Task<unknown>;
  readonly outdated: boolean;
  readAgain(): void;
}

/** A larger range is not read again at every change to the workbook, which would slow Excel down. */
const MOST_CELLS_TO_FOLLOW = 300_000;

const sameCell = (a: Cell, b: Cell) => a === b || (isError(a) && isError(b) && a.code === b.code);
const sameGrid = (a: Grid, b: Grid) =>
  a.length === b.length &&
  a[0].length === b[0].length &&
  a.every((row, i) => row.every((cell, j) => sameCell(cell, b[i][j])));

interface Reading {
  readonly text: string;
  readonly revision: number;
  readonly cells: Grid;
  readonly expression: Expression;
}

/** The cells behind one of the settings. When not `inUse`, it counts as not given. */
export function useRange(key: RangeKey, inUse = true): RangeInput {
  const { workbook, settings, revision: latest } = usePane();
  const text = inUse ? settings[key] : "";
  const [last, setLast] = useState<Reading>();
  const [requested, setRequested] = useState(0);
  const held = last?.text === text ? last : undefined;
  const large = held !== undefined && held.cells.length * held.cells[0].length > MOST_CELLS_TO_FOLLOW;
  const revision = large ? Math.max(held.revision, requested) : latest;

  const task = useTask(
    useMemo(() => {
      if (!text) return undefined;
      return async (_: unknown, signal: AbortSignal) => {
        const reference =
          parseReference(text) ?? refuse("Type an address such as B2:E6, a spill such as B2#, or a defined name.");
        const cells = await workbook.read(reference, signal);
        signal.throwIfAborted();
        const fresh = { text, revision, cells, expression: cellsAt(reference, cells) };
        setLast((old) => (old?.text === text && sameGrid(old.cells, cells) ? { ...old, revision } : fresh));
      };
    }, [workbook, text, revision]),
  );
  const usable = task.error || task.cancelled ? undefined : held;
  return {
    key,
    ready: !text || usable !== undefined,
    cells: usable?.cells,
    expression: usable?.expression,
    task,
    outdated: large && revision < latest,
    readAgain: () => setRequested(latest),
  };
}

export interface Verdict<T> {
  readonly value?: T;
  readonly found?: string;
  readonly problem?: string;
}

/** Reads a range's cells as the formulas will, so that a mistake shows beside its own field. `inspect` must be stable. */
export function useVerdict<T>({ cells }: RangeInput, inspect: ((cells: Grid) => Verdict<T>) | undefined): Verdict<T> {
  return useMemo(() => {
    try {
      return cells && inspect ? inspect(cells) : {};
    } catch (error) {
      return { problem: (error as Error).message };
    }
  }, [cells, inspect]);
}
