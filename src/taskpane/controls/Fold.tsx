import { makeStyles, tokens } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { Note, Stack } from "./layout";

const useStyles = makeStyles({
  title: { cursor: "pointer", padding: "2px 0", color: tokens.colorBrandForegroundLink },
  summary: { display: "block", paddingLeft: "14px" },
  body: { margin: "8px 0 4px 4px", paddingLeft: "9px", borderLeft: `1px solid ${tokens.colorNeutralStroke2}` },
});

interface Props {
  readonly title: string;
  /** Under the title, open or closed. */
  readonly summary?: string;
  /** Opens it, as when something in it is wrong. It then stays open until the user closes it. */
  readonly insist?: boolean;
  readonly children: ReactNode;
}

/** Detail that is out of the way. While it is closed, what is in it is not on the page, and does no work. */
export function Fold({ title, summary, insist, children }: Props) {
  const styles = useStyles();
  const [open, setOpen] = useState(false);
  if (insist && !open) setOpen(true);
  return (
    <details open={open}>
      <summary
        className={styles.title}
        onClick={(event) => {
          event.preventDefault();
          setOpen(!open);
        }}
      >
        {title}
        {summary && (
          <span className={styles.summary}>
            <Note>{summary}</Note>
          </span>
        )}
      </summary>
      {open && (
        <div className={styles.body}>
          <Stack>{children}</Stack>
        </div>
      )}
    </details>
  );
}
