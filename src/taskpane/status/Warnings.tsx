// What stands between the workbook and figures that can be trusted.
import { useMemo } from "react";
import { listOf } from "../../engine/wording";
import { usePane } from "../context";
import { Notice } from "../controls/layout";
import { useTask } from "../useTask";

export function Warnings({ watchProblem }: { watchProblem: string | undefined }) {
  const { workbook, revision, settings, unsaved, unanchored, datesKnown } = usePane();
  const byHand = useTask(useMemo(() => () => (void revision, workbook.calculatesByHand()), [workbook, revision]));
  const addresses = listOf(unanchored.map((key) => settings[key] ?? ""));
  const warnings = [
    byHand.shown &&
      "Calculation is set to manual. The pane reads cells as they were last calculated, and inserted formulas wait too. Press F9 first.",
    unsaved && `Your choices are not being saved in the workbook. ${unsaved}`,
    unanchored.length > 0 &&
      `ERST could not mark ${addresses} in the workbook. After inserting or deleting rows or columns, pick again.`,
    watchProblem && `The previews will not follow changes to the workbook. ${watchProblem}`,
    !datesKnown &&
      "Excel did not say whether this workbook counts dates from 1900 or from 1904, so no period can be shown or chosen. Close the pane and open it to ask again.",
  ];
  return warnings.map(
    (warning) =>
      warning && (
        <Notice key={warning} intent="warning">
          {warning}
        </Notice>
      ),
  );
}
