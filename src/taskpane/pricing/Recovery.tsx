// After a run that was cut short: the cells that it may have left changed, and the offer to put them back.
import { Button } from "@fluentui/react-components";
import { useMemo } from "react";
import { addressOf } from "../../sheets/address";
import type { Original } from "../../sheets/modelCells";
import { usePane } from "../context";
import { Notice, Outcome, Row } from "../controls/layout";
import { useAction, useTask } from "../useTask";
import { changedOf } from "./borrowing";

const shown = ({ entered }: Pick<Original, "entered">) => (entered === "" ? "nothing" : String(entered));

export function Recovery() {
  const { workbook, choices, originals: recorded, isLent, revision } = usePane();
  const originals = isLent ? undefined : recorded;
  const look = useMemo(
    () =>
      originals &&
      (async () => {
        void revision;
        // One at a time, as a cell that has been deleted must not hide the others.
        const found = await Promise.allSettled(originals.map((one) => changedOf(workbook, [one])));
        const changed = found.flatMap((one) => (one.status === "fulfilled" ? one.value : []));
        const lost = originals.filter((_, k) => found[k].status === "rejected");
        if (!changed.length && !lost.length && !choices.current().isLent) await choices.forgetOriginals();
        return { changed, lost };
      }),
    [workbook, choices, originals, revision],
  );
  const { changed = [], lost = [] } = useTask(look).shown ?? {};
  const action = useAction();
  if (!changed.length && !lost.length) return null;
  const restore = () =>
    action.start(async () => {
      await workbook.model.restore(changed.map(({ original }) => original));
      await choices.forgetOriginals();
    });
  return (
    <>
      <Notice intent="error">
        A repricing run was cut short, and may have left trial values in your model.
        {changed.map(({ original, cell }) => {
          const moved =
            addressOf(cell) === original.address ? "" : ` It was at ${original.address} then, so check any references.`;
          return ` ${addressOf(cell)} held ${shown(original)} and now holds ${shown(cell)}.${moved}`;
        })}
        {lost.map((original) => ` ${original.address} held ${shown(original)}, and cannot be found.`)}
      </Notice>
      <Row wraps>
        <Button appearance="primary" disabledFocusable={!changed.length || action.busy} onClick={restore}>
          Restore the cells
        </Button>
        <Button onClick={() => choices.forgetOriginals()}>Keep them as they are</Button>
      </Row>
      <Outcome task={action} />
    </>
  );
}
