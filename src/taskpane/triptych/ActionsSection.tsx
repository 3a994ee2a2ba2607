import type { Actions } from "../../study/actions";
import type { LabelledPnl } from "../../study/live";
import { Figures, Note } from "../controls/layout";
import { formatAmount } from "../../report/numberFormats";

export const pnlRows = (rows: readonly LabelledPnl[]): string[][] =>
  rows.map(({ label, pnl }) => [label.value, formatAmount(pnl.value)]);

export function ActionsView({ alternatives, hedges, terms }: Actions) {
  return (
    <>
      {alternatives.rows.length > 0 && (
        <Figures label="Alternatives" header={["Other ways to lose", "P&L"]} rows={pnlRows(alternatives.rows)} />
      )}
      {hedges.rows.length > 0 && (
        <Figures label="Hedges" header={["Best hedges", "Worst P&L left"]} rows={pnlRows(hedges.rows)} />
      )}
      <Note>{[terms.value, alternatives.failure, hedges.failure].filter(Boolean).join(" ")}</Note>
    </>
  );
}
