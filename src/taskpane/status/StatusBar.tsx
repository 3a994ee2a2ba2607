// The foot of the pane: why cells show errors, and whether choices wait to be saved.
import { Button, Link, makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useMemo, useState } from "react";
import { count, listOf } from "../../engine/wording";
import { builtRuntime } from "../../sheets/builtFunctions";
import { usePane } from "../context";
import { Note, Notice, Row } from "../controls/layout";
import { useAction, useTask } from "../useTask";
import { findCauses, type Cause } from "./causes";

/** A recalculation may fail in a thousand cells, which are then looked at once. */
const GATHER_MS = 300;

const useStyles = makeStyles({
  bar: { padding: "6px 14px", borderTop: `1px solid ${tokens.colorNeutralStroke2}`, display: "grid", gap: "4px" },
  summary: { cursor: "pointer", fontSize: tokens.fontSizeBase200 },
  alarming: { color: tokens.colorStatusDangerForeground1, fontWeight: tokens.fontWeightSemibold },
  body: { display: "grid", gap: "8px", maxHeight: "40vh", overflowY: "auto", paddingTop: "8px" },
  cause: { margin: 0, overflowWrap: "anywhere" },
});

function useCauses(): Cause[] {
  const { workbook, revision } = usePane();
  const { failures } = builtRuntime();
  const [logged, setLogged] = useState(() => failures.list());
  useEffect(() => {
    let timer: number | undefined;
    const stop = failures.listen(() => {
      clearTimeout(timer);
      timer = window.setTimeout(() => setLogged(failures.list()), GATHER_MS);
    });
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [failures]);
  const work = useMemo(() => () => (void revision, findCauses(workbook, logged)), [workbook, logged, revision]);
  return useTask(work).shown ?? [];
}

export function StatusBar() {
  const styles = useStyles();
  const { workbook, choices, waiting, unsaved } = usePane();
  const causes = useCauses();
  const recalculation = useAction();
  const failing = new Set(causes.flatMap(({ cells }) => cells)).size;
  return (
    <div className={styles.bar}>
      {waiting && !unsaved && (
        <Note>
          Your latest choices are saved when you insert or close the pane. <Link onClick={choices.save}>Save now</Link>,
          which clears Excel's undo history.
        </Note>
      )}
      <details>
        <summary className={styles.summary}>
          {failing ? (
            <span className={styles.alarming}>Errors in {count(failing, "ERST formula")}</span>
          ) : (
            "Why does a cell show an error?"
          )}
        </summary>
        <div className={styles.body}>
          {causes.map(({ failure: { formula, code, message }, cells }) => (
            <p key={`${formula} ${message}`} className={styles.cause}>
              <b>{listOf(cells, 3)}</b>, {code} from ERST.{formula}: {message}
            </p>
          ))}
          <Note>A cause is listed here when its formula calculates. For one that is missing, select its cell.</Note>
          <Row>
            <Button size="small" onClick={() => recalculation.start(() => workbook.recalculateSelection())}>
              Recalculate the selected cell
            </Button>
          </Row>
          {recalculation.error && <Notice intent="error">{recalculation.error}</Notice>}
        </div>
      </details>
    </div>
  );
}
