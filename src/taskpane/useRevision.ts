import { useEffect, useState } from "react";
import type { Workbook } from "../sheets/workbook";
import type { Pane } from "./context";

/** A recalculation is many changes; this long without one ends it. */
const QUIET_MS = 300;

type Revisions = Pick<Pane, "revision" | "lastEdit">;

/** `revisions` is undefined until the watch has begun: a change between a read and that start would go unseen. */
export function useRevision(workbook: Workbook): { revisions: Revisions | undefined; problem: string | undefined } {
  const [revisions, setRevisions] = useState<Revisions>();
  const [problem, setProblem] = useState<string>();
  useEffect(() => {
    let timer: number | undefined;
    let now = { revision: 0, lastEdit: 0 };
    const changed = (isCertain: boolean) => {
      now = { revision: now.revision + 1, lastEdit: isCertain ? now.revision + 1 : now.lastEdit };
      clearTimeout(timer);
      timer = window.setTimeout(() => setRevisions(now), QUIET_MS);
    };
    const watching = workbook
      .watch(changed)
      .catch((error: Error) => setProblem(error.message))
      .finally(() => setRevisions(now));
    return () => {
      clearTimeout(timer);
      // If Excel will not end the watch, its events reach nothing.
      watching.then((stop) => stop?.()).catch(() => undefined);
    };
  }, [workbook]);
  return { revisions, problem };
}
