import { Badge, makeStyles, tokens } from "@fluentui/react-components";
import type { Answer } from "../../study/answer";
import type { Trust } from "../../study/checks";
import { VERDICT_WORDS } from "../../study/checks/check";
import { Memory } from "../../study/memory";
import { Fold } from "../controls/Fold";
import { Figures, Note } from "../controls/layout";
import { pnlRows } from "./ActionsSection";
import { LawsSection, PathChart } from "./BacktestSection";
import { RemedyButton } from "./RemedyButton";

const useStyles = makeStyles({
  list: { display: "grid", gap: "6px", margin: 0, padding: 0, listStyleType: "none" },
  check: {
    display: "grid",
    justifyItems: "start",
    gap: "4px",
    paddingBottom: "6px",
    borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
  },
  line: { cursor: "pointer" },
  verdict: { float: "right" },
});

export function TrustView({
  trust: { checks, past, validation },
  answer,
  memory,
}: {
  trust: Trust;
  answer: Answer | undefined;
  memory: Memory;
}) {
  const styles = useStyles();
  return (
    <>
      <ul className={styles.list} aria-label="Checks">
        {checks.map(({ label, verdict: { value: verdict }, text, remedy }) => {
          const warns = verdict === "warning";
          return (
            <li key={label} className={styles.check}>
              <details open={warns} style={{ width: "100%" }}>
                <summary className={styles.line}>
                  {label}
                  <Badge
                    className={styles.verdict}
                    appearance={warns ? "filled" : "tint"}
                    color={warns ? "warning" : verdict === "pass" ? "success" : "informative"}
                  >
                    {VERDICT_WORDS[verdict]}
                  </Badge>
                </summary>
                <Note>{text.value}</Note>
                {remedy && <RemedyButton remedy={remedy} />}
              </details>
            </li>
          );
        })}
      </ul>
      {validation && (
        <Fold title="P&L against VaR through time">
          <PathChart {...validation} />
        </Fold>
      )}
      {validation && answer && (
        <Fold title="Which law holds?">
          <LawsSection answer={answer} memory={memory} />
        </Fold>
      )}
      {past && (
        <Fold title="The worst and the nearest dates">
          <Figures label="Worst dates" header={["Worst", "The book's P&L"]} rows={pnlRows(past.worst)} />
          {past.nearest.length > 0 && (
            <Figures label="Nearest dates" header={["Nearest", "The book's P&L"]} rows={pnlRows(past.nearest)} />
          )}
        </Fold>
      )}
    </>
  );
}
