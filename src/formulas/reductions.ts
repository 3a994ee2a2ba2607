import { findComponents } from "../analysis/components";
import { seriesOf } from "../analysis/history/observations";
import type { Sigma } from "../analysis/inputs/square";
import { findLeadingFactors, ReducedProblem, type VarianceKept, type Way } from "../analysis/reductions";
import type { Grid } from "../cells/grid";
import { readChanges } from "../cells/history/observations";
import { readGreeks } from "../cells/read/book";
import { readLabels } from "../cells/read/labels";
import { readKeyword, readNumber, readOptionalNumber } from "../cells/read/scalars";
import { readScenarios } from "../cells/read/scenarios";
import { readCovariance } from "../cells/read/square";
import { loneEntry, perScenario, rectangular, writeColumn, writeSquare, writeTable } from "../cells/write/grids";
import { writeScenarios } from "../cells/write/scenarios";
import { MIXINGS } from "../engine/covariance/groups";
import { labelOf } from "../engine/wording";
import { at, indices, rowsOf, sum, transpose } from "../linalg/matrix";
import type { Arguments } from "./formula";

export function PCA(args: Arguments<"sigma" | "output" | "count">): Grid {
  const output = readKeyword(args.output, ["report", "values", "explained", "vectors"]);
  const sigma = readCovariance(args.sigma);
  const components = findComponents(sigma, readOptionalNumber(args.count));
  const labels = indices(0, components.count).map((k) => `PC${k + 1}`);
  if (output === "vectors")
    return writeTable(transpose(components.withDirections().directions), sigma.names && labels, sigma.names);
  const { variances, shares, cumulative } = components.variances();
  if (output !== "report") return writeColumn({ values: output === "values" ? variances : shares });
  return [
    ["Component", "Variance", "Share", "Cumulative share"],
    ...labels.map((label, k) => [label, variances[k], shares[k], cumulative[k]]),
  ];
}

function writeVariance(variance: VarianceKept | undefined): Grid {
  if (!variance) return [["P&L variance kept", "No book was given."]];
  return [
    ["P&L variance kept", variance.kept, variance.warning ?? ""],
    ["P&L variance explained", variance.explained],
  ];
}

export function SELECTFACTORS(args: Arguments<"history" | "count" | "A" | "B" | "output">): Grid {
  const output = readKeyword(args.output, ["report", "loadings", "groups"]);
  const [history, count] = [readChanges(args.history), readNumber(args.count)];
  const leading = findLeadingFactors(history, count, readGreeks(args, seriesOf(history)));
  const { names, loadings, ranking, groups } = leading;
  if (output === "loadings") return writeColumn({ values: loadings, names });
  if (output === "groups") return groups.labels.map((label = "", i) => (names ? [names[i], label] : [label]));
  return rectangular([
    ["Factors kept", count],
    ...writeVariance(leading.variance()),
    ["First component's share", leading.explained],
    ["Its weight on the kept factors", leading.weightKept],
    [
      "Verdict",
      leading.tooEven
        ? "The loadings are too even to select on. Group the factors with ERST.REDUCE instead."
        : "The kept factors lead the first component.",
    ],
    ["Factor", "Loading", "Kept"],
    ...ranking.map((i, rank) => [labelOf(names, i), loadings[i], rank < count ? "yes" : "no"]),
  ]);
}

function readWay(args: Arguments<"groups" | "sigma" | "mixing">): [Sigma, Way] {
  const mixing = readKeyword(args.mixing, [...MIXINGS, "pca", "pca-correlation"]);
  const sigma = readCovariance(args.sigma);
  if (mixing === "plain" || mixing === "signed")
    return [sigma, { groups: readLabels(args.groups, sigma.factors), mixing }];
  return [sigma, { components: readNumber(args.groups), standardised: mixing !== "pca" }];
}

export function REDUCE(args: Arguments<"groups" | "sigma" | "A" | "B" | "output" | "mixing">): Grid {
  const output = readKeyword(args.output, ["report", "sigma", "A", "B", "betas"]);
  const [sigma, way] = readWay(args);
  const greeks = readGreeks(args, sigma.factors.namedBy("groups" in way ? way.groups : undefined));
  const reduced = new ReducedProblem(sigma, way, greeks);
  const { labels, reduction, factors } = reduced;
  if (output === "sigma") return writeSquare(reduced.sigma());
  if (output === "betas")
    return writeTable(reduced.betas(), "components" in way ? factors.names && labels : undefined, factors.names);

  const sizes = "members" in reduction ? reduction.members.map(({ length }) => length) : undefined;
  const { gammas, deltas } = reduced.book();
  if (output === "A") return writeSquare({ matrix: gammas, names: labels });
  if (output === "B") return writeColumn({ values: deltas, names: labels });
  return rectangular([
    ["Groups", labels.length],
    ["Factors left out", sizes ? factors.size - sum(sizes) : 0],
    ...writeVariance(reduced.variance()),
    ["Group", "Members", "Volatility", "Delta", "Gamma"],
    ...labels.map((label, g) => [
      label,
      sizes?.[g] ?? factors.size,
      Math.sqrt(at(reduction.sigma, g, g)),
      deltas[g],
      at(gammas, g, g),
    ]),
  ]);
}

export function EXPAND(args: Arguments<"scenario" | "groups" | "sigma" | "mixing">): Grid {
  const reduced = new ReducedProblem(...readWay(args), {});
  const scenarios = readScenarios(args.scenario, reduced.groupFactors);
  const expanded = perScenario(scenarios, rowsOf(reduced.expand(scenarios)));
  const [only, { size, names }] = [loneEntry(expanded), reduced.factors];
  return only ? writeColumn({ values: only, names }) : writeScenarios(expanded.flat(), size, names);
}
