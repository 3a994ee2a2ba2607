import { makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import { useEffect, useMemo, useRef, useState, useSyncExternalStore, type KeyboardEvent, type ReactNode } from "react";
import type { Settings } from "../settings/settings";
import type { Workbook } from "../sheets/workbook";
import type { Choices } from "./choices";
import { PaneContext, type RangeCheck } from "./context";
import { InputsSection } from "./inputs/InputsSection";
import { useSetup } from "./inputs/useSetup";
import { PcaTab } from "./pca/PcaTab";
import { Recovery } from "./pricing/Recovery";
import { StatusBar } from "./status/StatusBar";
import { Warnings } from "./status/Warnings";
import { StressTab } from "./stress/StressTab";
import { TriptychTab } from "./triptych/TriptychTab";
import { useRevision } from "./useRevision";

const TABS = {
  triptych: { label: "Triptych", Wizard: TriptychTab },
  stress: { label: "Σ stress", Wizard: StressTab },
  pca: { label: "PCA", Wizard: PcaTab },
};
export const WAITING = "Waiting for the workbook. If a cell is being edited, press Enter or Esc.";

const useStyles = makeStyles({
  pane: { display: "flex", flexDirection: "column", height: "100%" },
  tabs: { borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  panel: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    gridAutoRows: "max-content",
    gap: "24px",
    flexGrow: 1,
    padding: "14px 14px 32px",
    overflowY: "auto",
    position: "relative",
  },
});

interface Props {
  readonly workbook: Workbook;
  readonly choices: Choices;
  readonly dark: boolean;
  readonly datesKnown: boolean;
  /** Shown above the inputs. */
  readonly children: ReactNode;
}

function Panel({ tab }: { tab: Settings["tab"] }) {
  const setup = useSetup();
  const { Wizard } = TABS[tab];
  return (
    <>
      <InputsSection setup={setup} />
      <Wizard setup={setup} />
    </>
  );
}

export function App({ workbook, choices, dark, datesKnown, children }: Props) {
  const styles = useStyles();
  const state = useSyncExternalStore(choices.subscribe, choices.current);
  const { revisions, problem: watchProblem } = useRevision(workbook);
  const [rangeChecks] = useState(() => new Set<RangeCheck>());
  const revealRef = useRef(false);
  const { settings } = state;
  const { update } = choices;
  const pane = useMemo(
    () => revisions && { ...state, ...revisions, workbook, choices, dark, datesKnown, rangeChecks, revealRef, update },
    [state, revisions, workbook, choices, dark, datesKnown, rangeChecks, update],
  );
  // Fluent's own arrow keys come with focusable elements that are hidden from screen readers, which fails an audit.
  const moveTab = ({ key }: KeyboardEvent) => {
    const tabs = Object.keys(TABS) as Settings["tab"][];
    const now = tabs.indexOf(settings.tab);
    const next = { ArrowLeft: now - 1, ArrowRight: (now + 1) % tabs.length, Home: 0, End: -1 }[key];
    const tab = next === undefined ? undefined : tabs.at(next);
    if (!tab) return;
    update({ tab });
    document.getElementById(`erst-${tab}`)?.focus();
  };
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => void panel.current?.scrollTo(0, 0), [settings.tab]);
  if (!pane) return <p className={styles.panel}>{WAITING}</p>;
  return (
    <PaneContext.Provider value={pane}>
      <div className={styles.pane}>
        <TabList
          className={styles.tabs}
          aria-label="Wizards"
          data-tabster={undefined}
          onKeyDown={moveTab}
          selectedValue={settings.tab}
          onTabSelect={(_, { value }) => update({ tab: value as Settings["tab"] })}
        >
          {Object.entries(TABS).map(([value, { label }]) => (
            <Tab key={value} id={`erst-${value}`} value={value} tabIndex={value === settings.tab ? 0 : -1}>
              {label}
            </Tab>
          ))}
        </TabList>
        <div ref={panel} className={styles.panel} role="tabpanel" aria-labelledby={`erst-${settings.tab}`}>
          <Recovery />
          <Warnings watchProblem={watchProblem} />
          {children}
          <Panel tab={settings.tab} />
        </div>
        <StatusBar />
      </div>
    </PaneContext.Provider>
  );
}
