import { Button, Field, Input, Link } from "@fluentui/react-components";
import { useEffect, useState } from "react";
import { formatReference, parseReference } from "../../sheets/address";
import type { FieldReading } from "../../study/data";
import { usePane } from "../context";
import type { RangeInput } from "../inputs/useRange";
import { PAUSE_MS } from "./fields";
import { Notice, Pending, Progress, Row } from "./layout";

interface Props {
  readonly label: string;
  readonly range: RangeInput;
  readonly hint: string;
  /** A single cell is meant as that, and not as the table around it. */
  readonly isCell?: boolean;
  /** What was found in the cells, or what is wrong with them. */
  readonly reading?: FieldReading<unknown>;
}

interface Draft {
  readonly text: string;
  /** The user has pressed Enter or moved on. */
  readonly left?: boolean;
  /** The settings have it already, and it only stays in the box until the user leaves. */
  readonly committed?: boolean;
}

export function RangeField({ label, range, hint, isCell, reading }: Props) {
  const { workbook, settings, update } = usePane();
  const { key, longer } = range;
  const [draft, setDraft] = useState<Draft>();
  const [refusal, setRefusal] = useState<string>();

  useEffect(() => {
    if (!draft || draft.committed) return undefined;
    let current = true;
    const commit = async () => {
      // An address is tied to its sheet now, so that it means the same cells when another sheet is shown.
      const reference = parseReference(draft.text);
      const tied =
        reference && "area" in reference
          ? { ...reference, sheet: reference.sheet ?? (await workbook.activeSheet()) }
          : reference;
      if (!current) return;
      setRefusal(undefined);
      update({ [key]: tied ? formatReference(tied) : draft.text.trim() });
      setDraft(draft.left ? undefined : { ...draft, committed: true });
    };
    const timer = setTimeout(
      () => commit().catch((error: Error) => setRefusal(error.message)),
      draft.left ? 0 : PAUSE_MS,
    );
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [draft, key, update, workbook]);

  const takeSelection = async () => {
    try {
      const selected = await workbook.selection();
      const isPart = !isCell && selected.kind === "area" && selected.area.height * selected.area.width === 1;
      update({
        [key]: formatReference(isPart ? await workbook.tableAround(await workbook.locate(selected)) : selected),
      });
      setDraft(undefined);
      setRefusal(undefined);
    } catch (error) {
      setRefusal((error as Error).message);
    }
  };
  const leave = () => draft && setDraft(draft.committed ? undefined : { ...draft, left: true });
  const problem = refusal ?? range.task.error ?? reading?.failure?.message;
  const found = range.cells && reading?.found;
  return (
    <>
      <Field
        label={label}
        hint={problem || found ? undefined : hint}
        validationState={problem ? "error" : found ? "success" : "none"}
        validationMessage={problem ?? found}
      >
        <Row>
          <Input
            value={draft?.text ?? settings[key] ?? ""}
            spellCheck={false}
            style={{ flexGrow: 1, width: 0 }}
            onChange={(_, { value }) => setDraft({ text: value })}
            onBlur={leave}
            onKeyDown={(event) => event.key === "Enter" && leave()}
          />
          <Button
            aria-label={`Use selection for ${label}`}
            style={{ flexShrink: 0, padding: "5px 8px", fontWeight: 400 }}
            onClick={takeSelection}
          >
            Use selection
          </Button>
        </Row>
      </Field>
      {draft && !draft.committed && !refusal && <Pending />}
      <Progress task={range.task} />
      {longer && (
        <Notice intent="warning">
          The row under it is filled, and is left out.{" "}
          <Link onClick={() => update({ [key]: formatReference(longer) })}>Include it</Link>
        </Notice>
      )}
      {range.outdated && (
        <Notice intent="warning">
          The workbook has changed since this large range was read. <Link onClick={range.readAgain}>Read it again</Link>
        </Notice>
      )}
    </>
  );
}
