// The choice of stress: its fields, and what they come to.
import { Button } from "@fluentui/react-components";
import { useMemo } from "react";
import { parseDate } from "../../cells/text/dates";
import { ask, call } from "../../sheets/expression";
import { usePane } from "../context";
import { Choice, DateField } from "../controls/fields";
import { Note, Notice, Outcome, Pair, Row, Section } from "../controls/layout";
import { NumberField } from "../controls/numberFields";
import { RangeField } from "../controls/RangeField";
import type { MarketData } from "../inputs/market";
import { useGroups } from "../inputs/useGroups";
import { useRange } from "../inputs/useRange";
import type { ByBlock } from "../settings";
import { useAction } from "../useTask";
import { within, type Period, type Stress } from "./model";
import { STRESSES } from "./sheet";

const SHRINKERS = {
  correlation: "Correlations toward 0 (keeps volatilities)",
  clip: "Clip noisy eigenvalues (keeps volatilities)",
  "constant-correlation": "Toward the mean correlation",
  "ledoit-wolf": "Ledoit–Wolf",
  oas: "Oracle approximating",
  nonlinear: "Nonlinear",
};
const MIX_VARIANCES: readonly string[] = ["ledoit-wolf", "oas", "nonlinear"];
const MIXINGS = { plain: "Plain, as in the paper", signed: "Signed: negative correlations deepen too" };
/** The label of the one block that there is when none are given. */
const ALL = "all factors";
const FIRST_THETA = 0.25;
const FIRST_MULTIPLIER = 1.5;

export function useStress(market: MarketData | undefined) {
  const { stress: kind, from, to, shrinkMethod, thetas, multipliers, mixing, floor } = usePane().settings;
  const returns = market?.history?.everyDate;
  const blocksRange = useRange("blocks", kind === "correlations" || kind === "volatilities");
  const blocksVerdict = useGroups(blocksRange, market);
  const target = useRange("target", kind === "correlations" && market !== undefined && !market.history?.span);

  const suggested = market?.history?.crisis;
  const [first, last] = [from, to].map((text, k) => suggested && (parseDate(text)?.dayFirst ?? suggested[k]));
  const period = useMemo<Period | undefined>(() => (first && last ? [first, last] : undefined), [first, last]);

  const [blocks, labels] = [blocksRange.expression, blocksVerdict.value?.labels];
  const blocksSound = blocksRange.ready && !blocksVerdict.problem;
  const stress = useMemo<Stress | undefined>(() => {
    if (kind === "repair") return { kind, floor };
    if (kind === "shrink") return returns && { kind, returns, period, method: shrinkMethod };
    if (!blocksSound) return undefined;
    const [chosen, fallback] = kind === "correlations" ? [thetas, FIRST_THETA] : [multipliers, FIRST_MULTIPLIER];
    const amounts: ByBlock = (labels ?? [ALL]).map((label) => [label, new Map(chosen).get(label) ?? fallback]);
    return kind === "correlations" ? { kind, blocks, amounts, mixing } : { kind, blocks, amounts };
  }, [kind, floor, returns, period, shrinkMethod, blocksSound, blocks, labels, thetas, multipliers, mixing]);
  return { market, stress, period, blocksRange, blocksVerdict, target };
}

type State = ReturnType<typeof useStress>;

function PeriodFields({ period }: { period: Period }) {
  const { settings, update } = usePane();
  return (
    <>
      <Pair>
        {(["from", "to"] as const).map((end, k) => (
          <DateField
            key={end}
            label={k ? "Last day" : "First day of the crisis"}
            date={period[k]}
            onChange={(text) => update({ [end]: text })}
          />
        ))}
      </Pair>
      {!settings.from && !settings.to && <Note>These are the most volatile twenty rows of the history.</Note>}
    </>
  );
}

function FitTheta({ state: { market, period, blocksRange, target }, amounts }: { state: State; amounts: ByBlock }) {
  const { settings, update } = usePane();
  const action = useAction();
  const crisis = period && market?.history ? call("COV", within(market.history.everyDate, period)) : target.expression;
  const fit = () =>
    action.start(async (calculate) => {
      const operands = { sigma: market?.base, target: crisis, blocks: blocksRange.expression };
      const fitted = await ask(calculate, "thetas", operands, { mixing: settings.mixing });
      update({ thetas: amounts.map(([label], b) => [label, Number(fitted[b].toFixed(4))]) });
    });
  return (
    <>
      {period ? (
        <PeriodFields period={period} />
      ) : (
        <RangeField
          label="Crisis Σ to fit θ to"
          range={target}
          hint="A covariance or correlation matrix. It may be singular."
        />
      )}
      <Row>
        <Button disabledFocusable={!market || !crisis || action.busy} onClick={fit}>
          Fit θ to this {period ? "period" : "matrix"}
        </Button>
      </Row>
      <Outcome task={action} />
    </>
  );
}

function BlockSliders({ amounts, isTheta }: { amounts: ByBlock; isTheta: boolean }) {
  const { update } = usePane();
  const checkTheta = (theta: number) => (theta >= 0 && theta < 1 ? undefined : "θ lies from 0 to below 1.");
  const checkMultiplier = (multiplier: number) => (multiplier > 0 ? undefined : "It must be above 0.");
  return amounts.map(([label, amount]) => (
    <NumberField
      key={`${isTheta} ${label}`}
      label={`${isTheta ? "θ" : "Multiplier"} for ${label}`}
      value={amount}
      check={isTheta ? checkTheta : checkMultiplier}
      slider={isTheta ? { min: 0, max: 0.99, step: 0.01 } : { min: 0.25, max: 5, step: 0.05 }}
      onChange={(value) => {
        const changed: ByBlock = amounts.map((entry) => (entry[0] === label ? [label, value] : entry));
        update(isTheta ? { thetas: changed } : { multipliers: changed });
      }}
    />
  ));
}

export function MethodSection({ state }: { state: State }) {
  const { settings, update } = usePane();
  const { market, stress, period } = state;
  const kind = settings.stress;
  return (
    <Section title="Stress">
      <Choice label="Method" value={kind} options={STRESSES} onChange={(stress) => update({ stress })} />
      {kind === "shrink" && market && !market.history && (
        <Notice intent="info">Shrinking needs prices or returns. For a Σ alone, choose Repair.</Notice>
      )}
      {kind === "shrink" && period && <PeriodFields period={period} />}
      {kind === "shrink" && (
        <Choice
          label="Shrinkage"
          value={settings.shrinkMethod}
          options={SHRINKERS}
          hint={
            MIX_VARIANCES.includes(settings.shrinkMethod)
              ? "This pulls the variances together, so it suits series in like units only."
              : undefined
          }
          onChange={(shrinkMethod) => update({ shrinkMethod })}
        />
      )}
      {(kind === "correlations" || kind === "volatilities") && (
        <RangeField
          label="Blocks"
          range={state.blocksRange}
          hint="A label for each factor. Leave empty for one block."
          verdict={state.blocksVerdict}
        />
      )}
      {kind === "correlations" && (
        <Choice label="Mixing" value={settings.mixing} options={MIXINGS} onChange={(mixing) => update({ mixing })} />
      )}
      {stress?.kind === "correlations" && <FitTheta state={state} amounts={stress.amounts} />}
      {stress && "amounts" in stress && <BlockSliders amounts={stress.amounts} isTheta={kind === "correlations"} />}
      {kind === "repair" && (
        <>
          <NumberField
            label="Smallest eigenvalue"
            value={settings.floor}
            check={(floor) => (floor >= 1e-10 && floor < 1 ? undefined : "It lies from 1e-10 to below 1.")}
            onChange={(floor) => update({ floor })}
          />
          <Note>
            Finds the nearest valid correlations and keeps the volatilities. A smaller floor changes less, but makes
            moves along the mended directions look very implausible.
          </Note>
        </>
      )}
    </Section>
  );
}
