// The worst case of a book that can only be priced. Today's Greeks miss options far from the money, so it starts from
// probes in many directions and from what ladders suggest, and gives more and more of its budget to fewer and fewer of them.
import { linalg } from "../../linalg";
import { at, indices, tabulate, unitVector } from "../../linalg/matrix";
import { solveLower, solveUpper } from "../../linalg/triangular";
import type { Factorisation } from "../covariance/definiteness";
import type { Random } from "../laws/random";
import { answerWith, Budget, byPnl, priceAll, together, type Asking, type Priced } from "./asking";
import { Descent } from "./descent";
import { ladderModel } from "./ladders";
import type { Region } from "./region";

/** Points closer than these shares of the radius are taken to lead to the same minimum, at the start and later. */
const [APART, STILL_APART] = [0.45, 0.12];
/** Shares of the budget: for probes, for the rounds of rough moves from them, and for a careful move from each set of leads. */
const [PROBING, ROUGH, FOLLOWING] = [0.12, [0.2, 0.13], 0.09];
/** In each round of careful moves, a point goes on if its loss is at least this share of the leader's. */
const IN_THE_RUNNING = [0.7, 0.9, 0.97];
const COMPONENTS = 3;
/** The search of the ladders costs no prices, only time. */
const [FREE_STARTS, FREE_MOVES, LEADS] = [60, 6, 8];

/** The deltas of the books that lose most along the leading components of the correlations, and along each factor. */
function plainDirections({ lower, vols }: Factorisation): Float64Array[] {
  const n = vols.length;
  const scaled = tabulate(n, n, (i, j) => (j <= i ? at(lower, i, j) / vols[i] : 0));
  const spectrum = linalg.spectrum(linalg.multiplyTransposed(scaled, scaled));
  const components = indices(0, Math.min(COMPONENTS, n - 1)).map((k) =>
    spectrum.fromEigenbasis(unitVector(n, n - 1 - k)).map((loading, i) => loading / vols[i]),
  );
  return [...components, ...indices(0, n).map((i) => unitVector(n, i))];
}

/** The edge in each plain direction and then in seeded ones, both ways. Some stop short of it. */
function probes(region: Region, centre: Float64Array, most: number, random: Random): Float64Array[] {
  const { sigma } = region.market;
  const plain = plainDirections(sigma);
  const pairs = indices(0, Math.ceil(most / 2)).map((k) => {
    const normals = centre.map(() => random.normal());
    // One kind of direction has no favourites, and the other favours the ways in which the factors tend to move.
    const deltas = plain[k] ?? (k % 2 ? solveUpper(sigma.lower, normals) : normals.map((x, i) => x / sigma.vols[i]));
    const share = k >= plain.length && k % 4 === 3 ? 0.15 + 0.75 * random.uniform() : 1;
    return [1, -1].map((sign) =>
      region.between(
        centre,
        region.worstFor({ gammas: undefined, deltas: deltas.map((delta) => sign * delta) }),
        share,
      ),
    );
  });
  return pairs.flat().slice(0, most);
}

/** The best few that are not near a better one. */
function distinct<T>(
  region: Region,
  items: readonly T[],
  pointOf: (item: T) => Priced,
  apart: number,
  most: number,
): T[] {
  const kept: { item: T; place: Float64Array }[] = [];
  for (const item of [...items].sort((a, b) => byPnl(pointOf(a), pointOf(b)))) {
    if (kept.length >= most) break;
    const place = solveLower(region.market.sigma.lower, pointOf(item).scenario);
    const squaredGap = (other: Float64Array) => place.reduce((total, own, i) => total + (own - other[i]) ** 2, 0);
    if (!kept.some((other) => squaredGap(other.place) < (apart * region.radius) ** 2)) kept.push({ item, place });
  }
  return kept.map(({ item }) => item);
}

export function* finish(descent: Descent, budget: Budget): Asking<void> {
  while (!descent.finished) yield* descent.advance(budget, false);
}

/** Where the ladders through a scenario say that the minima are, the worst first. */
function* leadsFrom(
  region: Region,
  through: Priced,
  starts: readonly Float64Array[],
  origin: number,
  budget: Budget,
): Asking<Priced[]> {
  const model = yield* ladderModel(region, through, budget);
  if (!model) return [];
  const minima = starts.slice(0, FREE_STARTS).map((scenario) => {
    const descent = new Descent(region, { scenario, pnl: model(scenario) }, origin);
    for (let move = 0; move < FREE_MOVES && !descent.finished; move++)
      answerWith(model, descent.advance(new Budget(Infinity), false));
    return descent.best;
  });
  const leads = distinct(region, minima, (point) => point, APART, LEADS).map(({ scenario }) => scenario);
  return budget.spend(leads.length) ? yield* priceAll(leads) : [];
}

/** The minima that were found, the worst first. `centre` is the region's most plausible point; `hints` are priced and in it. */
export function* searchWorst(
  region: Region,
  centre: Priced,
  hints: readonly Priced[],
  budget: Budget,
  random: Random,
): Asking<Priced[]> {
  const n = centre.scenario.length;
  const total = budget.left;
  const affordable = (share: number) => Math.max(1, Math.floor((share * total) / ((region.greeks ? 1 : n) + 3)));
  const leaders = (descents: readonly Descent[], most: number, apart = STILL_APART) =>
    distinct(region, descents, ({ best }) => best, apart, most);

  const startFrom = (points: readonly Priced[]) => points.map((point) => new Descent(region, point, centre.pnl));

  const scenarios = probes(region, centre.scenario, Math.floor(PROBING * total), random);
  budget.spend(scenarios.length);
  const descents = leaders(startFrom([centre, ...hints, ...(yield* priceAll(scenarios))]), affordable(ROUGH[0]), APART);
  for (const share of ROUGH)
    yield* together(leaders(descents, affordable(share)).map((descent) => descent.advance(budget, true)));

  // Where a book is long gamma its minima lie in narrow valleys, which probes rank badly. A careful move costs two rough ones.
  // With exact Greeks, careful moves are cheap enough to follow every start down its valley, and no ladder is needed.
  if (region.greeks)
    yield* together(leaders(descents, affordable(FOLLOWING)).map((descent) => descent.advance(budget, false)));
  for (const through of region.greeks ? [] : [() => centre, () => leaders(descents, 1)[0].best]) {
    const leads = startFrom(yield* leadsFrom(region, through(), [centre.scenario, ...scenarios], centre.pnl, budget));
    yield* together(leaders(leads, affordable(FOLLOWING / 2)).map((descent) => descent.advance(budget, false)));
    descents.push(...leads);
  }

  const lossOf = ({ best }: Descent) => centre.pnl - best.pnl;
  for (const [round, share] of IN_THE_RUNNING.entries()) {
    const ranked = leaders(descents, Math.max(2, affordable(0.04)));
    const running = ranked.filter((descent) => !descent.finished && lossOf(descent) >= share * lossOf(ranked[0]));
    if (round < IN_THE_RUNNING.length - 1) yield* together(running.map((descent) => descent.advance(budget, false)));
    else for (const descent of running) yield* finish(descent, budget);
  }
  return leaders(descents, Infinity).map(({ best }) => best);
}
