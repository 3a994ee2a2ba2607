import { Button } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { refuse } from "../../engine/failure";
import { quote } from "../../engine/wording";
import { planSheet, type LayOut } from "../../sheets/planning";
import { usePane } from "../context";
import { useAction } from "../useTask";
import { Tick } from "./fields";
import { Notice, Outcome, Row, Section } from "./layout";

interface Props<T> {
  readonly title?: string;
  readonly button: string;
  /** Choices about what is inserted. */
  readonly fields?: ReactNode;
  readonly sheetName: string;
  /** Undefined while there is no result to insert. */
  readonly layOut: LayOut<T> | undefined;
  /** It is only ever values. */
  readonly isSnapshot?: boolean;
  /** What to offer next. */
  readonly children?: (laidOut: T) => ReactNode;
}

const TOO_LARGE =
  "It holds values only, as its formulas would pass more than the 5 MB that Excel on the web takes at once. For live formulas, cut the data down with ERST.PICK, or use desktop Excel.";

/** Always onto a new sheet, so nothing can be overwritten. */
export function InsertSection<T>({
  title = "Write to a new sheet",
  button,
  fields,
  sheetName,
  layOut,
  isSnapshot,
  children,
}: Props<T>) {
  const { workbook, choices, settings, rangeChecks, update } = usePane();
  const action = useAction<{ said: string; frozen: boolean; laidOut: T }>();
  /** A cancelled action shows no error, but it may have left a sheet behind, or got through. */
  const [afterCancel, setAfterCancel] = useState<string>();
  const insert = () =>
    layOut &&
    action.start(async (calculate, signal) => {
      setAfterCancel(undefined);
      const taken = await workbook.sheetNames();
      // Not every change is heard of at once, and the formulas must refer to where the cells are now.
      const checkRanges = () => Promise.all([...rangeChecks].map((check) => check(signal)));
      const before = await checkRanges();
      if (before.some(({ same }) => !same))
        refuse("The inputs have changed in the workbook. Look at the result, and insert again.");
      const confirm = async () => {
        const [then, now] = [before, await checkRanges()].map((found) =>
          found
            .map(({ address }) => address)
            .sort()
            .join(),
        );
        if (then !== now) refuse("The inputs were moved in the meantime. Insert again.");
        signal.throwIfAborted();
      };
      const live = !settings.valuesOnly && !isSnapshot;
      const request = { name: sheetName, taken, live, largestMessage: workbook.largestMessage };
      const { plan, laidOut, frozen } = await planSheet(request, calculate, layOut);
      const shown = await workbook.addSheet(plan, signal, confirm).catch((error: Error) => {
        if (signal.aborted) setAfterCancel(error.message);
        throw error;
      });
      await choices.save();
      const said = [
        `Written to the sheet ${quote(plan.name)}.`,
        plan.companions && `With it: ${plan.companions.map(({ name }) => quote(name)).join(", ")}.`,
        frozen && TOO_LARGE,
        plan.chart &&
          !workbook.drawsCharts &&
          "The gap is for its chart, which shows once the workbook is saved and opened in Excel.",
        !shown && "Excel would not switch to it, so choose its tab.",
        live &&
          !frozen &&
          (await workbook.calculatesByHand()) &&
          "Calculation is manual, so press F9 before you read it.",
      ];
      if (signal.aborted) setAfterCancel(`It was too late to stop. ${said[0]}`);
      return { said: said.filter(Boolean).join(" "), frozen, laidOut };
    });
  return (
    <Section title={title}>
      {fields}
      {!isSnapshot && (
        <Tick
          label="Values only, for colleagues without the add-in"
          value={settings.valuesOnly}
          onChange={(valuesOnly) => update({ valuesOnly })}
        />
      )}
      <Row>
        <Button appearance="primary" disabledFocusable={!layOut || action.busy} onClick={insert}>
          {button}
        </Button>
      </Row>
      <Outcome task={action}>
        {({ said, frozen, laidOut }) => (
          <Notice intent={frozen ? "warning" : "success"}>
            {said} {children?.(laidOut)}
          </Notice>
        )}
      </Outcome>
      {afterCancel && <Notice intent="info">{afterCancel}</Notice>}
    </Section>
  );
}
