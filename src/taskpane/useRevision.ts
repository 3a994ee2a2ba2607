import { useEffect, useState } from "react";
import type { Workbook } from "../sheets/workbook";

/** A recalculation is many changes; this long without one ends it. */
const QUIET_MS = 300;

/** `revision` is undefined until the watch has begun: a change between a read and that start would go unseen. */
export function useRevision(workbook: Workbook): { revision: number | undefined; problem: string | undefined } {
  const [revision, setRevision] = useState<number>();
  const [problem, setProblem] = useState<string>();
  useEffect(() => {
    let timer: number | undefined;
    const changed = () => {
      clearTimeout(timer);
      timer = window.setTimeout(() => setRevision((now = 0) => now + 1), QUIET_MS);
    };
    const watching = workbook
      .watch(changed)
      .catch((error: Error) => setProblem(error.message))
      .finally(() => setRevision(0));
    return () => {
      clearTimeout(timer);
      // If Excel will not end the watch, its events reach nothing.
      watching.then((stop) => stop?.()).catch(() => undefined);
    };
  }, [workbook]);
  return { revision, problem };
}
