import {
  Button,
  Caption1,
  makeStyles,
  MessageBar,
  MessageBarBody,
  ProgressBar,
  Subtitle2,
  Table,
  TableBody,
  TableCell,
  TableHeader,
  TableHeaderCell,
  TableRow,
  tokens,
} from "@fluentui/react-components";
import { useEffect, useId, useRef, useState, type ReactNode } from "react";
import { usePane } from "../context";
import type { Task } from "../useTask";

/** Work that ends sooner than this shows no progress bar, which would only flicker. */
const NOTICEABLE_MS = 300;

const useStyles = makeStyles({
  stack: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "10px" },
  row: { display: "flex", alignItems: "center", gap: "8px" },
  pair: { display: "grid", gridTemplateColumns: "repeat(2, minmax(0, 1fr))", alignItems: "start", gap: "8px" },
  heading: { flexGrow: 1, margin: 0 },
  note: { color: tokens.colorNeutralForeground3, overflowWrap: "anywhere" },
  finding: {
    margin: 0,
    padding: "10px 12px",
    scrollMarginTop: "190px",
    borderLeft: `3px solid ${tokens.colorBrandStroke1}`,
    backgroundColor: tokens.colorNeutralBackground3,
    overflowWrap: "anywhere",
  },
  table: { tableLayout: "auto", fontVariantNumeric: "tabular-nums" },
  line: { borderBottom: `1px solid ${tokens.colorNeutralStroke3}` },
  label: { paddingLeft: 0, overflowWrap: "anywhere" },
  figure: { paddingRight: 0, whiteSpace: "nowrap", textAlign: "right", "& > div": { justifyContent: "end" } },
  wrap: { overflowWrap: "anywhere" },
});

interface Children {
  readonly children: ReactNode;
}

export function Section({ title, action, children }: Children & { title: string; action?: ReactNode }) {
  const styles = useStyles();
  const id = useId();
  return (
    <section className={styles.stack} aria-labelledby={id}>
      <div className={styles.row}>
        <Subtitle2 as="h2" id={id} className={styles.heading}>
          {title}
        </Subtitle2>
        {action}
      </div>
      {children}
    </section>
  );
}

export const Row = ({ wraps, children }: Children & { wraps?: boolean }) => (
  <div className={useStyles().row} style={wraps ? { flexWrap: "wrap" } : undefined}>
    {children}
  </div>
);
export const Stack = ({ children }: Children) => <div className={useStyles().stack}>{children}</div>;
export const Pair = ({ children }: Children) => <div className={useStyles().pair}>{children}</div>;
export const Note = ({ children }: Children) => <Caption1 className={useStyles().note}>{children}</Caption1>;

/** The answer, in a sentence. */
export function Finding({ children }: Children) {
  const { revealRef } = usePane();
  const element = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    if (revealRef.current) element.current?.scrollIntoView();
    revealRef.current = false;
  }, [revealRef]);
  return (
    <p ref={element} role="status" className={useStyles().finding}>
      {children}
    </p>
  );
}

export function Notice({ intent, children }: Children & { intent: "info" | "success" | "warning" | "error" }) {
  return (
    <MessageBar intent={intent} layout="multiline" role={intent === "error" ? "alert" : "status"}>
      <MessageBarBody className={useStyles().wrap}>{children}</MessageBarBody>
    </MessageBar>
  );
}

/** Labels at the left, figures at the right. */
export function Figures({ label, header, rows }: { label: string; header?: string[]; rows: string[][] }) {
  const styles = useStyles();
  const classOf = (j: number) => (j ? styles.figure : styles.label);
  return (
    <Table size="extra-small" aria-label={label} className={styles.table}>
      {header && (
        <TableHeader>
          <TableRow className={styles.line}>
            {header.map((text, j) => (
              <TableHeaderCell key={j} className={classOf(j)}>
                <b>{text}</b>
              </TableHeaderCell>
            ))}
          </TableRow>
        </TableHeader>
      )}
      <TableBody>
        {rows.map((row, i) => (
          <TableRow key={i} className={styles.line}>
            {row.map((text, j) => (
              <TableCell key={j} className={classOf(j)}>
                {text}
              </TableCell>
            ))}
          </TableRow>
        ))}
      </TableBody>
    </Table>
  );
}

/** Takes no room and is not announced. It tells a program that works the pane that what is on show may yet change. */
export const Pending = () => <span hidden data-pending />;

function Working({ task }: { task: Task<unknown> }) {
  const [noticeable, setNoticeable] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setNoticeable(true), NOTICEABLE_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!noticeable || !task.cancel) return null;
  return (
    <Row>
      <ProgressBar aria-label="Working" thickness="large" value={task.progress} />
      <Button size="small" onClick={task.cancel}>
        Cancel
      </Button>
    </Row>
  );
}

/** Progress with a way to cancel it, and then a way to start again. */
export function Progress({ task }: { task: Task<unknown> }) {
  if (task.busy)
    return (
      <>
        <Pending />
        <Working task={task} />
      </>
    );
  if (!task.cancelled) return null;
  return (
    <Row>
      <Note>Cancelled.</Note>
      {task.retry && (
        <Button size="small" onClick={task.retry}>
          Try again
        </Button>
      )}
    </Row>
  );
}

/** A task's progress, its error or its result. An outdated result is dimmed until the new one comes. */
export function Outcome<T>({ task, children }: { task: Task<T>; children?: (value: T) => ReactNode }) {
  const styles = useStyles();
  return (
    <>
      <Progress task={task} />
      {task.error && <Notice intent="error">{task.error}</Notice>}
      {children && task.shown !== undefined && (
        <div
          className={styles.stack}
          aria-busy={task.busy}
          style={task.busy ? { opacity: 0.4, transition: `opacity 0s ${NOTICEABLE_MS}ms` } : undefined}
        >
          {children(task.shown)}
        </div>
      )}
    </>
  );
}
