import { useCallback, useEffect, useMemo, useState } from "react";
import { isError, type Cell, type Grid } from "../../cells/grid";
import { attempt, ErstError } from "../../engine/failure";
import type { RangeKey } from "../../settings/settings";
import type { Reference } from "../../sheets/address";
import type { Expression } from "../../sheets/expression";
import { readPicked, withRowBelow, type PickedRange } from "../../sheets/picked";
import type { FieldReading } from "../../study/data";
import { usePane } from "../context";
import { useTask, type Task } from "../useTask";

export interface RangeInput {
  readonly key: RangeKey;
  /** False while a reference is given but its cells are not to hand. */
  readonly ready: boolean;
  /** These two keep their identity until the cells change, so that nothing is recalculated in vain. */
  readonly cells: Grid | undefined;
  readonly expression: Expression | undefined;
  readonly task: Task<unknown>;
  readonly outdated: boolean;
  /** The range with the row under it, if that looks like one more of its own. */
  readonly longer: Reference | undefined;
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
  readonly pick: number;
  readonly revision: number;
  readonly range: PickedRange;
}

/** The cells behind one of the settings. When not `inUse`, it counts as not given. */
export function useRange(key: RangeKey, inUse = true): RangeInput {
  const { workbook, choices, settings, picks, rangeChecks, revision: latest, lastEdit } = usePane();
  const given = inUse && Boolean(settings[key]);
  const pick = picks[key] ?? 0;
  const [last, setLast] = useState<Reading>();
  const [requested, setRequested] = useState(0);
  const held = given && last?.pick === pick ? last : undefined;
  const large = held !== undefined && held.range.cells.length * held.range.cells[0].length > MOST_CELLS_TO_FOLLOW;
  const revision = large ? Math.max(held.revision, requested) : latest;

  const read = useCallback(
    async (signal: AbortSignal) => {
      const range = await (key === "table" ? withRowBelow : readPicked)(workbook, await choices.locate(key), signal);
      signal.throwIfAborted();
      setLast((old) => {
        if (old?.pick !== pick || !sameGrid(old.range.cells, range.cells)) return { pick, revision, range };
        old.range.moveTo(range);
        return { ...old, revision };
      });
      return range;
    },
    [workbook, choices, key, pick, revision],
  );
  const task = useTask(
    useMemo(() => (given ? (_: unknown, signal: AbortSignal) => read(signal) : undefined), [given, read]),
  );
  const usable = task.error || task.cancelled ? undefined : held?.range;

  useEffect(() => {
    if (!usable) return undefined;
    const check = async (signal: AbortSignal) => {
      const range = await read(signal);
      const same = sameGrid(usable.cells, range.cells);
      if (same) usable.moveTo(range);
      return { same, address: range.text() };
    };
    rangeChecks.add(check);
    return () => void rangeChecks.delete(check);
  }, [rangeChecks, usable, read]);

  // A large range is not read again, but its field must still show where it is.
  useEffect(() => {
    if (large) choices.locate(key).catch(() => setRequested(latest));
  }, [large, choices, key, latest]);

  return {
    key,
    ready: !given || usable !== undefined,
    cells: usable?.cells,
    expression: usable,
    task,
    outdated: large && revision < lastEdit,
    longer: usable?.longer,
    readAgain: () => setRequested(latest),
  };
}

/** What a range's cells hold, for the line under its field. `inspect` must be stable. */
export function useReading<T>({ cells }: RangeInput, inspect: (cells: Grid) => FieldReading<T>): FieldReading<T> {
  return useMemo(() => {
    const reading = attempt(() => (cells ? inspect(cells) : {}));
    return reading instanceof ErstError ? { failure: reading } : reading;
  }, [cells, inspect]);
}
