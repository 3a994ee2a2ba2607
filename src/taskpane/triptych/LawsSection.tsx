// The normal, the t and the copula, side by side on the user's own history.
import { Button } from "@fluentui/react-components";
import { useMemo } from "react";
import type { Contender, LawComparison } from "../../analysis/lawComparison";
import { ask, type Calculator, type Expression } from "../../sheets/expression";
import { formatLevel } from "../../study/words";
import { usePane } from "../context";
import { Figures, Note, Notice, Outcome, Row } from "../controls/layout";
import { formatAmount, formatFixed } from "../../report/numberFormats";
import { useTask } from "../useTask";

const LAWS = {
  normal: { name: "Normal", called: "the normal", setting: "normal" },
  student: { name: "Student t", called: "the fitted t", setting: "fitted" },
  copula: { name: "Copula", called: "the copula", setting: "copula" },
} as const;

const isTooThin = ({ backtests }: Contender) => backtests.some(({ verdict }) => verdict === "too many outside");

function verdictOn(comparison: LawComparison): string {
  const { best, copula, student } = comparison;
  const thin = isTooThin(comparison[best]) ? " Even so, extremes were more common than it says." : "";
  if (best !== "copula")
    return `The copula adds nothing here: ${LAWS[best].called} describes this history better for its parameters.${thin}`;
  if (isTooThin(copula) && !isTooThin(student))
    return "The copula is the most likely, but it adds nothing in the tails: it fails the backtest, which the fitted t passes.";
  return `The copula describes this history best.${thin}`;
}

export function LawsSection({ returns }: { returns: Expression }) {
  const { settings, update } = usePane();
  const task = useTask(
    useMemo(() => (calculate: Calculator) => ask(calculate, "laws", { history: returns }, undefined), [returns]),
  );
  return (
    <Outcome task={task}>
      {(comparison) => {
        const { normal, best, notes } = comparison;
        const keys = Object.keys(LAWS) as (keyof typeof LAWS)[];
        return (
          <>
            <Notice intent="info">{[verdictOn(comparison), ...notes].join(" ")}</Notice>
            <Figures
              label="Distributions"
              header={["", "Likelihood", ...normal.backtests.map(({ level }) => formatLevel(level))].map(
                (text) => text || "Law",
              )}
              rows={keys.map((key) => [
                LAWS[key].name,
                formatAmount(Math.round(comparison[key].score - normal.score)),
                ...comparison[key].backtests.map(({ outside }) => String(outside)),
              ])}
            />
            <Note>
              The log-likelihood over the normal's, less a charge for each parameter; then the dates outside each level,
              of which {normal.backtests.map(({ expected }) => formatFixed(expected, 1)).join(" and ")} are expected.
              All are judged on the dates that they are fitted to.
            </Note>
            {settings.law !== LAWS[best].setting && (
              <Row>
                <Button size="small" onClick={() => update({ law: LAWS[best].setting })}>
                  Switch to {LAWS[best].called}
                </Button>
              </Row>
            )}
          </>
        );
      }}
    </Outcome>
  );
}
