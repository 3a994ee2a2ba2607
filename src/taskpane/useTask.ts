import { useEffect, useState } from "react";
import { calculator } from "../sheets/builtFunctions";
import type { Calculator } from "../sheets/expression";

/** `report` is for progress other than that of `calculate`. */
export type Work<T> = (calculate: Calculator, signal: AbortSignal, report: (fraction: number) => void) => Promise<T>;

export interface Task<T> {
  /** The result of the present work, once there is one. */
  readonly value: T | undefined;
  /** That, or the one before while busy: something to keep on the screen, never to calculate from. */
  readonly shown: T | undefined;
  readonly error: string | undefined;
  readonly busy: boolean;
  readonly cancelled: boolean;
  readonly progress: number | undefined;
  /** Undefined while it waits for other work. */
  readonly cancel: (() => void) | undefined;
  readonly retry: (() => void) | undefined;
}

interface Ending<T> {
  readonly work?: Work<T>;
  readonly value?: T;
  readonly error?: string;
  readonly cancelled?: boolean;
}

/**
 * Runs `work` whenever it changes, and cancels the run before. Undefined means that there is nothing to do, or with
 * `isComing` that there soon will be.
 */
export function useTask<T>(work: Work<T> | undefined, isComing = false): Task<T> {
  const [ending, setEnding] = useState<Ending<T>>({});
  const [progress, setProgress] = useState<{ work: Work<T>; fraction: number }>();
  const ended = work !== undefined && ending.work === work;

  useEffect(() => {
    if (!work || ended) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    const report = (fraction: number) => setProgress({ work, fraction });
    work(calculator(signal, report), signal, report).then(
      (value) => signal.aborted || setEnding({ work, value }),
      (error: Error) => signal.aborted || setEnding({ work, error: error.message }),
    );
    return () => controller.abort();
  }, [work, ended]);

  return {
    value: ended ? ending.value : undefined,
    shown: work || isComing ? ending.value : undefined,
    error: ended ? ending.error : undefined,
    busy: work ? !ended : isComing,
    cancelled: ended && Boolean(ending.cancelled),
    progress: progress?.work === work ? progress?.fraction : undefined,
    cancel: work && (() => setEnding({ work, cancelled: true })),
    retry: () => setEnding({}),
  };
}

/** Work that a button starts. Only that button starts it again, as what it was to do may have changed. */
export function useAction<T>(): Task<T> & { start(work: Work<T>): void } {
  const [work, setWork] = useState<Work<T>>();
  return { ...useTask(work), retry: undefined, start: (next) => setWork(() => next) };
}

/** A result that is there already, for a part of the pane that shows a task. */
export function finishedTask<T>(value: T): Task<T> {
  return {
    value,
    shown: value,
    error: undefined,
    busy: false,
    cancelled: false,
    progress: undefined,
    cancel: undefined,
    retry: undefined,
  };
}
