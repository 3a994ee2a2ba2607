// From the user's choices to the distribution, the bounds and the scenario that go into the formulas.
import { FEWEST_FOR_COPULA } from "../../analysis/copulas";
import { formatDate } from "../../analysis/history/calendar";
import { refuse } from "../../engine/failure";
import { excel, words } from "../../sheets/excel/formula";
import { call, constant, step, type Expression } from "../../sheets/expression";
import { dressDays } from "../../sheets/looks";
import type { BookInput } from "../inputs/book";
import { asSigma, type MarketData, type Sources } from "../inputs/market";
import { overHorizon } from "../inputs/timing";
import type { Settings } from "../settings";
import { USUAL_LEVEL, type Evidence, type Law } from "./model";
import { typedWords, type Typed } from "./typed";

/** More than any history has. */
const EVERY_DATE = 2_000_000;
const RESAMPLES = 200;

/** Margins cannot be scaled by the square root of time, so a longer horizon has a model of its own changes. */
function copulaOf(market: MarketData, sources: Sources): Law {
  const { survey, timing } = sources;
  if (survey.stressed)
    refuse("A copula is fitted to the history, so it cannot take a stressed Σ. Go back to the unstressed one.");
  const { returns, horizons, changes } =
    market.history ?? refuse("A copula can only be fitted to prices or returns. Choose another distribution.");
  if (!horizons) refuse(`A copula needs changes over the horizon, and the data has none over ${timing.horizon}.`);
  if (timing.ratio > 1 && changes / timing.ratio < FEWEST_FOR_COPULA)
    refuse(
      `A copula needs at least ${FEWEST_FOR_COPULA} separate changes over ${timing.horizon}, and the window holds ` +
        `${Math.floor(changes / timing.ratio)}. Choose a longer window, a shorter horizon or the fitted t.`,
    );
  const fit = (label: string, history: Expression) => step(label, call("COPULA", history), { isWide: true });
  const base = fit("Copula model", returns);
  const sigma = horizons === returns ? base : fit(`Copula model over ${timing.horizon}`, horizons);
  const degrees = excel`ROUND(INDEX(${sigma},1,3),1)`;
  return {
    ...{ base, sigma, dist: undefined, name: "copula", isScaled: true },
    words: words`Each factor's own skewed t, joined by a t copula with ${degrees} degrees of freedom`,
    standIn: lawOf(market, sources, "fitted", NaN),
  };
}

export function lawOf(market: MarketData, sources: Sources, law: Settings["law"], degrees: number): Law {
  if (law === "copula") return copulaOf(market, sources);
  const { survey, timing } = sources;
  const given = { base: market.base, sigma: market.sigma };
  if (law === "normal") return { ...given, dist: undefined, name: "normal", words: words`Normal` };
  if (law === "laplace") return { ...given, dist: law, name: "Laplace", words: words`Laplace` };
  if (law !== "fitted") {
    const role = law === "t" ? ", and Σ as its scale matrix" : "";
    return {
      ...given,
      dist: `${law}(${degrees})`,
      isScaled: law === "t",
      name: "Student t",
      words: words`Student t with ${degrees} degrees of freedom${role}`,
    };
  }
  const { returns } =
    market.history ?? refuse("A t can only be fitted to prices or returns. Choose another distribution.");
  const fitted = step("Fitted degrees of freedom", call("FITDIST", returns, "df"));
  const named = {
    name: "Student t",
    words: words`Student t, fitted with ${excel`ROUND(${fitted},1)`} degrees of freedom`,
  };
  // A stressed Σ is a covariance, so only the tails are taken from the fit.
  if (survey.stressed)
    return { ...given, ...named, dist: step("Distribution", words`tcov(${excel`ROUND(${fitted},2)`})`) };
  const base = asSigma("Fitted scale matrix", call("FITDIST", returns, "sigma"));
  return { ...named, dist: fitted, isScaled: true, base, sigma: overHorizon(base, timing) };
}

/** The typed bounds, and a floor under each factor in play that has one. */
export function boundsOf(
  { survey, units }: Sources,
  labels: readonly string[],
  inPlay: readonly number[],
  typed: readonly Typed[],
  floors: Settings["floors"],
) {
  // Of a Σ, it is not known whether its returns are simple ones.
  const isSimple = (i: number) => units[i].family === "price" && survey.source !== "sigma";
  const hasFloor = (i: number) =>
    units[i].least !== undefined && (floors === "all" || (floors === "simple" && isSimple(i)));
  const floored = inPlay.filter(hasFloor);
  const isOneFloor = floored.length > 0 && units.every(({ least }, i) => hasFloor(i) && least === units[0].least);
  const id = (i: number) => (survey.names ? labels[i] : i + 1);
  const rows = [
    ...(isOneFloor ? [["*", "min", units[0].least ?? 0]] : floored.map((i) => [id(i), "min", units[i].least ?? 0])),
    ...typed.map(({ factor, relation, value }) => [id(factor), relation, value]),
  ];
  const families = new Set(floored.map((i) => (units[i].family === "price" ? "price" : "volatility")));
  const said = [
    typedWords(typed, { labels, units }),
    families.size > 0 && `no ${[...families].join(" or ")} falls below zero`,
  ];
  return {
    bounds: rows.length ? step("Bounds on the shocks", constant(rows)) : undefined,
    words: said.filter(Boolean).join("; "),
  };
}

/** With `completion`, the factors that have no shock take their conditional mean. */
export function typedScenario(
  shocks: readonly Typed[],
  { survey }: Sources,
  completion?: { sigma: Expression; mean: Expression | undefined },
): Expression {
  const entry = ({ value }: Typed) => value || (completion ? "flat" : 0);
  const rows = survey.names
    ? shocks.map((shock) => [survey.labels[shock.factor], entry(shock)])
    : survey.labels.map((_, i) => shocks.filter(({ factor }) => factor === i).map(entry)).map(([shock = 0]) => [shock]);
  const given = step("Shocks as typed", constant(rows));
  return completion ? call("COMPLETE", given, completion.sigma, completion.mean) : given;
}

export function pastScenario({ history }: MarketData, date: number): Expression {
  const changes =
    history?.pastHorizons ?? refuse(`The data has no changes over this horizon to take ${formatDate(date)} from.`);
  return call("PERIOD", changes, date, date);
}

/** The mean is of the horizon, so it is left out of a backtest on shorter periods. */
export function evidenceOf(
  { history }: MarketData,
  { timing }: Sources,
  { A, B }: BookInput,
  law: Law,
  mean: Expression | undefined,
): Evidence | undefined {
  return (
    history && {
      backtest: step(
        "Backtest",
        call("BACKTEST", history.returns, law.base, undefined, law.dist, timing.ratio === 1 ? mean : undefined),
      ),
      replay: step(
        "The book on every past date",
        call("REPLAY", history.pastHorizons ?? history.everyDate, A, B, EVERY_DATE),
        { dress: dressDays },
      ),
      bootstrap: step(
        "Sampling error",
        call("BOOTSTRAP", history.returns, "maxloss", USUAL_LEVEL, A, B, undefined, RESAMPLES),
      ),
    }
  );
}
