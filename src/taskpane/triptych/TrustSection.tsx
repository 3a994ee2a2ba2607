import { Badge, Button, makeStyles, tokens } from "@fluentui/react-components";
import type { Calculator } from "../../sheets/expression";
import { usePane } from "../context";
import { Fold } from "../controls/Fold";
import { Figures, Note } from "../controls/layout";
import type { Answer } from "../findings/answer";
import { VERDICTS } from "../findings/check";
import { findTrust, warningWords } from "../findings/checks";
import { LawsSection } from "./LawsSection";
import { showRows } from "./shown";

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

export async function showTrust(calculate: Calculator, answer: Answer) {
  const trust = await findTrust(calculate, answer);
  const { checks, past } = trust;
  const said = await showRows(calculate, [
    ...checks.map(({ verdict, text }) => [verdict, text]),
    [warningWords(trust)],
  ]);
  return {
    answer,
    trust,
    checks: checks.map(({ label, remedy }, k) => ({ label, remedy, verdict: said[k][0], text: said[k][1] })),
    warnings: said[checks.length][0],
    worst: await showRows(calculate, past?.worst ?? []),
    nearest: await showRows(calculate, past?.nearest ?? []),
  };
}

export function TrustView({ answer, checks, worst, nearest }: Awaited<ReturnType<typeof showTrust>>) {
  const styles = useStyles();
  const { update } = usePane();
  const { history } = answer.case.market;
  return (
    <>
      <ul className={styles.list} aria-label="Checks">
        {checks.map(({ label, verdict, text, remedy }) => {
          const warns = verdict === VERDICTS.warning;
          const button = remedy && verdict !== VERDICTS.pass && (
            <Button size="small" style={{ display: "flex", marginTop: 4 }} onClick={() => update(remedy.changes)}>
              {remedy.label}
            </Button>
          );
          return (
            <li key={label} className={styles.check}>
              <details open={warns} style={{ width: "100%" }}>
                <summary className={styles.line}>
                  {label}
                  <Badge
                    className={styles.verdict}
                    appearance={warns ? "filled" : "tint"}
                    color={warns ? "warning" : verdict === VERDICTS.pass ? "success" : "informative"}
                  >
                    {verdict}
                  </Badge>
                </summary>
                <Note>{text}</Note>
                {button}
              </details>
            </li>
          );
        })}
      </ul>
      {history && (
        <Fold title="Normal, t or copula?">
          <LawsSection returns={history.returns} />
        </Fold>
      )}
      {worst.length > 0 && (
        <Fold title="The worst and the nearest dates">
          <Figures label="Worst dates" header={["Worst", "The book's P&L"]} rows={worst} />
          {nearest.length > 0 && (
            <Figures label="Nearest dates" header={["Nearest", "The book's P&L"]} rows={nearest} />
          )}
        </Fold>
      )}
    </>
  );
}
