import type { Calculator } from "../../sheets/expression";
import { Figures, Note } from "../controls/layout";
import { findActing } from "../findings/acting";
import type { Answer } from "../findings/answer";
import { showRows } from "./shown";

export async function showActing(calculate: Calculator, answer: Answer) {
  const acting = await findActing(calculate, answer);
  const [[terms]] = await showRows(calculate, [[acting.terms]]);
  return {
    acting,
    terms,
    alternatives: await showRows(calculate, acting.alternatives.rows),
    hedges: await showRows(calculate, acting.hedges.rows),
  };
}

export function ActingView({ acting, terms, alternatives, hedges }: Awaited<ReturnType<typeof showActing>>) {
  return (
    <>
      {alternatives.length > 0 && (
        <Figures label="Alternatives" header={["Other ways to lose", "P&L"]} rows={alternatives} />
      )}
      {hedges.length > 0 && <Figures label="Hedges" header={["Best hedges", "Worst P&L left"]} rows={hedges} />}
      <Note>{[terms, acting.alternatives.failure, acting.hedges.failure].filter(Boolean).join(" ")}</Note>
    </>
  );
}
