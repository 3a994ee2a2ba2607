import { Button, Link } from "@fluentui/react-components";
import { restoreSettings } from "../../settings/settings";
import { usePane } from "../context";
import { Outcome, Section } from "../controls/layout";
import { useAction } from "../useTask";
import { BookFields } from "./BookFields";
import { loadExample, loadOptionBook } from "./example";
import { MarketFields } from "./MarketFields";
import { TermsFields } from "./TermsFields";
import type { PaneSetup } from "./useSetup";

export function InputsSection({ setup }: { setup: PaneSetup }) {
  const { workbook, choices, replaced, revealRef, settings } = usePane();
  const example = useAction();
  const load = () =>
    example.start(async (calculate, signal) => {
      choices.replace(await (setup.form === "cells" ? loadOptionBook : loadExample)(workbook, calculate, signal));
      revealRef.current = true;
    });
  const actions = (
    <>
      <Button size="small" disabledFocusable={example.busy} onClick={load}>
        Load example
      </Button>
      {(settings.market || settings.table || settings.deltas) && (
        <Button
          size="small"
          style={{ minWidth: 0 }}
          onClick={() => choices.replace(restoreSettings(undefined).settings)}
        >
          Reset
        </Button>
      )}
    </>
  );
  return (
    <Section title="Data" action={actions}>
      <Outcome task={example} />
      {replaced && <Link onClick={choices.restore}>Restore the entries from before</Link>}
      <MarketFields setup={setup} />
      <BookFields setup={setup} />
      <TermsFields setup={setup} />
    </Section>
  );
}
