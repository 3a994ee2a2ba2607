// The choice of stress: its fields, and what they come to.
import { Button } from "@fluentui/react-components";
import { useMemo } from "react";
import { STRESSES } from "../../report/stressSheet";
import type { MarketData } from "../../study/market/market";
import { crisisOf, crisisSigma, fitThetas, stressOf, type CrisisPeriod, type Stress } from "../../study/market/stress";
import { choicesIn, STRESS_KEYS, type ByBlock } from "../../study/spec";
import { usePane } from "../context";
import { Choice, DateField } from "../controls/fields";
import { Note, Notice, Outcome, Pair, Row, Section } from "../controls/layout";
import { NumberField } from "../controls/numberFields";
import { RangeField } from "../controls/RangeField";
import { useBlocks } from "../inputs/useBlocks";
import { useRange } from "../inputs/useRange";
import { useSame } from "../inputs/useSetup";
import { useAction } from "../useTask";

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
export function useStress(market: MarketData | undefined) {
  const { settings } = usePane();
  const kind = settings.stressMethod;
  const choices = useSame({ ...choicesIn(settings, STRESS_KEYS), stress: kind });
  const hasBlocks = kind === "correlations" || kind === "volatilities";
  const blocksRange = useRange("blocks", hasBlocks);
  const { reading: blocksReading, blocks, isSound } = useBlocks(blocksRange, market);
  const target = useRange("target", kind === "correlations" && market !== undefined && !market.history?.span);
  const isWaiting = hasBlocks && (market ? !isSound : !blocksRange.ready);
  const stress = useMemo(
    () => (isWaiting ? undefined : stressOf(choices, market, blocks)),
    [isWaiting, choices, market, blocks],
  );
  const crisis = market && crisisSigma(market, choices);
  return { market, stress, period: market && crisisOf(market, choices), crisis, blocksRange, blocksReading, target };
}

type State = ReturnType<typeof useStress>;

function PeriodFields({ period }: { period: CrisisPeriod }) {
  const { settings, update } = usePane();
  return (
    <>
      <Pair>
        {(["crisisFrom", "crisisTo"] as const).map((end, k) => (
          <DateField
            key={end}
            label={k ? "Last day" : "First day of the crisis"}
            date={period[k]}
            onChange={(text) => update({ [end]: text })}
          />
        ))}
      </Pair>
      {!settings.crisisFrom && !settings.crisisTo && (
        <Note>These are the most volatile twenty rows of the history.</Note>
      )}
    </>
  );
}

function FitTheta({ state, stress }: { state: State; stress: Extract<Stress, { kind: "correlations" }> }) {
  const { update } = usePane();
  const { market, period, target } = state;
  const action = useAction();
  const crisis = state.crisis ?? target.expression;
  const fit = () =>
    market &&
    crisis &&
    action.start(async (calculate) => update({ theta: await fitThetas(calculate, market, stress, crisis) }));
  return (
    <>
      {" "}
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
        update(isTheta ? { theta: changed } : { multiplier: changed });
      }}
    />
  ));
}

export function MethodSection({ state }: { state: State }) {
  const { settings, update } = usePane();
  const { market, stress, period } = state;
  const kind = settings.stressMethod;
  return (
    <Section title="Stress">
      <Choice label="Method" value={kind} options={STRESSES} onChange={(stressMethod) => update({ stressMethod })} />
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
          reading={state.blocksReading}
        />
      )}
      {kind === "correlations" && (
        <Choice label="Mixing" value={settings.mixing} options={MIXINGS} onChange={(mixing) => update({ mixing })} />
      )}
      {stress?.kind === "correlations" && <FitTheta state={state} stress={stress} />}
      {stress && "amounts" in stress && <BlockSliders amounts={stress.amounts} isTheta={kind === "correlations"} />}
      {kind === "repair" && (
        <>
          <NumberField
            label="Smallest eigenvalue"
            value={settings.smallestEigenvalue}
            check={(floor) => (floor >= 1e-10 && floor < 1 ? undefined : "It lies from 1e-10 to below 1.")}
            onChange={(smallestEigenvalue) => update({ smallestEigenvalue })}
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
