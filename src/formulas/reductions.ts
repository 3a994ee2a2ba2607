import { readBook } from "../cells/read/book";
import { Factors } from "../analysis/inputs/factors";
import { indices, isOmitted, type Grid } from "../cells/grid";
import { readChanges } from "../cells/history/observations";
import { groupFactors, readGroups } from "../cells/read/labels";
import { readInteger, readKeyword } from "../cells/read/scalars";
import { readScenarios } from "../cells/read/scenarios";
import { readCovariance } from "../cells/read/square";
import {
  limitResult,
  loneEntry,
  perScenario,
  rectangular,
  writeColumn,
  writeScenarios,
  writeSquare,
  writeTable,
} from "../cells/write/grids";
import { requireSemidefinite } from "../engine/covariance/definiteness";
import { MIXINGS, type Groups } from "../engine/covariance/groups";
import { sampleCovariance } from "../engine/covariance/sample";
import { refuse } from "../engine/failure";
import { principalDirections, principalVariances } from "../engine/reduction/components";
import { Reduction } from "../engine/reduction/reduce";
import { selectFactors } from "../engine/reduction/select";
import type { Book } from "../engine/triptych/book";
import { labelOf } from "../engine/wording";
import { at, rowsOf, transpose, zeros } from "../linalg/matrix";
import type { Arguments } from "./problem";

export function PCA(args: Arguments<"sigma" | "output" | "count">): Grid {
  const output = readKeyword(args.output, ["report", "values", "explained", "vectors"]);
  const covariance = readCovariance(args.sigma);
  const { matrix, names } = covariance;
  const count = readInteger(args.count, 1, matrix.rows, matrix.rows);
  requireSemidefinite(covariance);
  const components = indices(0, count).map((k) => `PC${k + 1}`);
  if (output === "vectors")
    return writeTable(transpose(principalDirections(matrix, count)), names && components, names);

  const { variances, shares } = principalVariances(matrix);
  if (output !== "report") return writeColumn((output === "values" ? variances : shares).subarray(0, count));
  let cumulative = 0;
  return [
    ["Component", "Variance", "Share", "Cumulative share"],
    ...components.map((name, k) => [name, variances[k], shares[k], Math.min(1, (cumulative += shares[k]))]),
  ];
}

/** Above this, the reduced book is riskier than the full one by more than a reader would take for rounding. */
const OVERSTATED = 1.05;

function describeVariance(reduction: Reduction, book: Book): Grid {
  const shares = reduction.varianceShares(book);
  if (!shares) return [["P&L variance kept", "No book was given."]];
  return [
    ["P&L variance kept", shares.kept, shares.kept > OVERSTATED ? "Over 100%: the reduction loses hedges." : ""],
    ["P&L variance explained", shares.explained],
  ];
}

export function SELECTFACTORS(args: Arguments<"history" | "count" | "A" | "B" | "output">): Grid {
  const output = readKeyword(args.output, ["report", "loadings", "groups"]);
  const { values, names: given } = readChanges(args.history, 3);
  const factors = new Factors("history", values.columns, given, "series");
  const count = readInteger(args.count, 1, factors.size);
  const book = readBook(args.A, args.B, factors);
  const { names } = factors;
  const { loadings, ranking, explained, weightKept, tooEven } = selectFactors(values, book, count);
  if (output === "loadings") return writeColumn(loadings, names);

  const kept = ranking.slice(0, count).sort((i, j) => i - j);
  const groups: Groups = {
    labels: kept.map((i) => labelOf(names, i)),
    membership: Array.from(loadings, (_, i) => kept.indexOf(i)),
  };
  if (output === "groups")
    return groups.membership.map((g, i) => [...(names ? [names[i]] : []), groups.labels[g] ?? ""]);
  return rectangular([
    ["Factors kept", count],
    ...describeVariance(new Reduction({ matrix: sampleCovariance(values), names }, groups, "plain"), book),
    ["First component's share", explained],
    ["Its weight on the kept factors", weightKept],
    [
      "Verdict",
      tooEven
        ? "The loadings are too even to select on. Group the factors with ERST.REDUCE instead."
        : "The kept factors lead the first component.",
    ],
    ["Factor", "Loading", "Kept"],
    ...ranking.map((i, rank) => [labelOf(names, i), loadings[i], rank < count ? "yes" : "no"]),
  ]);
}

function readReduction(args: Arguments<"groups" | "sigma" | "mixing">) {
  const mixing = readKeyword(args.mixing, MIXINGS);
  const covariance = readCovariance(args.sigma);
  if (isOmitted(args.groups)) refuse("groups is empty. Give a label for each factor, or rows of name, group.");
  const groups = readGroups(args.groups, covariance.factors);
  requireSemidefinite(covariance);
  return { groups, factors: covariance.factors, reduction: new Reduction(covariance, groups, mixing) };
}

export function REDUCE(args: Arguments<"groups" | "sigma" | "A" | "B" | "output" | "mixing">): Grid {
  const output = readKeyword(args.output, ["report", "sigma", "A", "B", "betas"]);
  const { groups, factors, reduction } = readReduction(args);
  const { labels } = groups;
  const full = readBook(args.A, args.B, factors);
  if (output === "sigma") return writeSquare(reduction.sigma, labels);
  if (output === "betas") return writeColumn(reduction.betas, factors.names);

  const { gammas = zeros(labels.length), deltas } = reduction.book(full);
  if (output === "A") return writeSquare(gammas, labels);
  if (output === "B") return writeColumn(deltas, labels);
  return rectangular([
    ["Groups", labels.length],
    ["Factors left out", groups.membership.filter((g) => g < 0).length],
    ...describeVariance(reduction, full),
    ["Group", "Members", "Volatility", "Delta", "Gamma"],
    ...labels.map((label, g) => [
      label,
      reduction.members[g].length,
      Math.sqrt(at(reduction.sigma, g, g)),
      deltas[g],
      at(gammas, g, g),
    ]),
  ]);
}

export function EXPAND(args: Arguments<"scenario" | "groups" | "sigma" | "mixing">): Grid {
  const { groups, factors, reduction } = readReduction(args);
  const scenarios = readScenarios(args.scenario, groupFactors("groups", groups));
  limitResult(scenarios.shocks.rows, factors.size);
  const expanded = perScenario(scenarios, rowsOf(reduction.expand(scenarios.shocks)));
  const only = loneEntry(expanded);
  return only ? writeColumn(only, factors.names) : writeScenarios(expanded.flat(), factors.size, factors.names);
}
