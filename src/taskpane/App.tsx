import { makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import { useCallback, useEffect, useMemo, useRef, useState, type KeyboardEvent } from "react";
import type { Workbook } from "../sheets/workbook";
import { PaneContext } from "./context";
import { Notice } from "./controls/layout";
import { InputsSection } from "./inputs/InputsSection";
import { useInputs } from "./inputs/useInputs";
import { PcaTab } from "./pca/PcaTab";
import { storeSettings, type Settings } from "./settings";
import { StressTab } from "./stress/StressTab";
import { TriptychTab } from "./triptych/TriptychTab";

const TABS = {
  triptych: { label: "Triptych", Wizard: TriptychTab },
  stress: { label: "Σ stress", Wizard: StressTab },
  pca: { label: "PCA", Wizard: PcaTab },
};
/** A drag of a slider, or a recalculation, is many changes; this long without one ends it. */
const QUIET_MS = 300;

const useStyles = makeStyles({
  pane: { display: "flex", flexDirection: "column", height: "100%" },
  tabs: { borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  panel: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    alignContent: "start",
    gap: "24px",
    flexGrow: 1,
    padding: "14px 14px 32px",
    overflowY: "auto",
    position: "relative",
  },
});

interface Props {
  readonly workbook: Workbook;
  readonly dark: boolean;
  readonly initial: Settings;
  /** Why choices must not be saved, if so. */
  readonly unsaved: string | undefined;
}

function Panel({ tab }: { tab: Settings["tab"] }) {
  const inputs = useInputs();
  const { Wizard } = TABS[tab];
  return (
    <>
      <InputsSection inputs={inputs} />
      <Wizard inputs={inputs} />
    </>
  );
}

export function App({ workbook, dark, initial, unsaved }: Props) {
  const styles = useStyles();
  const [settings, setSettings] = useState(initial);
  const [revision, setRevision] = useState(0);
  const [saveProblem, setSaveProblem] = useState(unsaved);
  const [watchProblem, setWatchProblem] = useState<string>();
  const revealRef = useRef(false);
  const update = useCallback((changes: Partial<Settings>) => setSettings((now) => ({ ...now, ...changes })), []);

  useEffect(() => {
    let timer: number | undefined;
    const changed = () => {
      clearTimeout(timer);
      timer = window.setTimeout(() => setRevision((now) => now + 1), QUIET_MS);
    };
    workbook.watch(changed).catch((error: Error) => setWatchProblem(error.message));
  }, [workbook]);

  useEffect(() => {
    if (unsaved || settings === initial) return undefined;
    const save = () =>
      workbook.saveSettings(storeSettings(settings)).then(
        () => setSaveProblem(undefined),
        (error: Error) => setSaveProblem(error.message),
      );
    const timer = setTimeout(save, QUIET_MS);
    return () => clearTimeout(timer);
  }, [workbook, settings, initial, unsaved]);

  const pane = useMemo(
    () => ({ workbook, dark, revision, settings, revealRef, update }),
    [workbook, dark, revision, settings, update],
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
          {saveProblem && (
            <Notice intent="warning">Your choices are not being saved in the workbook. {saveProblem}</Notice>
          )}
          {watchProblem && (
            <Notice intent="warning">The previews will not follow changes to the workbook. {watchProblem}</Notice>
          )}
          <Panel tab={settings.tab} />
        </div>
      </div>
    </PaneContext.Provider>
  );
}
