// The study as a file for `erst run`. Not every Excel lets a pane download, so its text can be copied too.
import { Button, Textarea } from "@fluentui/react-components";
import { useMemo } from "react";
import { studyFileOf } from "../../settings/studyFile";
import type { Answer } from "../../study/answer";
import { usePane } from "../context";
import { Fold } from "../controls/Fold";
import { Note, Outcome, Row } from "../controls/layout";
import { useAction, useTask } from "../useTask";

const FILE_NAME = "study.json";

function StudyFileText({ answer: { start, model } }: { answer: Answer }) {
  const { workbook, settings } = usePane();
  const name = useTask(useMemo(() => () => workbook.fileName(), [workbook]));
  const copying = useAction<string>();
  return (
    <Outcome task={name}>
      {(fileName) => {
        // A P&L that the user has not typed is written as it stands, so that the job asks the same question each night.
        const chosen = {
          ...settings,
          ...(start.from === "pnl" && { pnl: start.amount }),
          ...(!model.blocks && { blocks: "" }),
        };
        const text = `${JSON.stringify(studyFileOf(chosen, fileName), null, 2)}\n`;
        const copy = () =>
          copying.start(() =>
            navigator.clipboard.writeText(text).then(
              () => "Copied.",
              () => "Select the text above, and copy it.",
            ),
          );
        const download = () =>
          Object.assign(document.createElement("a"), {
            download: FILE_NAME,
            href: `data:application/json,${encodeURIComponent(text)}`,
          }).click();
        return (
          <>
            <Textarea aria-label="Study file" readOnly value={text} rows={10} resize="vertical" />
            <Row wraps>
              <Button size="small" onClick={download}>
                Save as {FILE_NAME}
              </Button>
              <Button size="small" onClick={copy}>
                Copy
              </Button>
              <Note>{copying.value}</Note>
            </Row>
            <Note>
              Save it beside {fileName}, and run: erst run {FILE_NAME}. To take each night's data from other files, add
              --market and --book.
            </Note>
          </>
        );
      }}
    </Outcome>
  );
}

export const ExportFold = ({ answer }: { answer: Answer }) => (
  <Fold title="Export the study for a nightly job">
    <StudyFileText answer={answer} />
  </Fold>
);
