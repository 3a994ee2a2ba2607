import { Button, Checkbox } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { quote } from "../../engine/wording";
import { freeSheetName } from "../../sheets/address";
import { SheetBuilder } from "../../sheets/builder";
import { usePane } from "../context";
import { useAction } from "../useTask";
import { Notice, Outcome, Row, Section } from "./layout";

interface Props<T> {
  readonly button: string;
  readonly sheetName: string;
  /** Undefined while there is no result to insert. */
  readonly layOut: ((sheet: SheetBuilder) => Promise<T>) | undefined;
  /** What to offer next. */
  readonly children?: (laidOut: T) => ReactNode;
}

/** Always onto a new sheet, so nothing can be overwritten. */
export function InsertSection<T>({ button, sheetName, layOut, children }: Props<T>) {
  const { workbook, settings, update } = usePane();
  const action = useAction<{ name: string; lostChart: boolean; laidOut: T }>();
  const insert = () =>
    layOut &&
    action.start(async (calculate, signal) => {
      const sheet = new SheetBuilder(
        freeSheetName(sheetName, await workbook.sheetNames()),
        [],
        calculate,
        !settings.valuesOnly,
      );
      const laidOut = await layOut(sheet);
      await workbook.addSheet(sheet.plan, signal);
      return { name: sheet.plan.name, lostChart: Boolean(sheet.plan.chart) && !workbook.drawsCharts, laidOut };
    });
  return (
    <Section title="Write to a new sheet">
      <Checkbox
        label="Values only, for colleagues without the add-in"
        checked={settings.valuesOnly}
        style={{ marginLeft: -8 }}
        onChange={(_, { checked }) => update({ valuesOnly: checked === true })}
      />
      <Row>
        <Button appearance="primary" disabledFocusable={!layOut || action.busy} onClick={insert}>
          {button}
        </Button>
      </Row>
      <Outcome task={action}>
        {({ name, lostChart, laidOut }) => (
          <Notice intent="success">
            Written to the sheet {quote(name)}. {lostChart && "Its chart is drawn in Excel only. "}
            {children?.(laidOut)}
          </Notice>
        )}
      </Outcome>
    </Section>
  );
}
