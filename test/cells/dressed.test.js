// A clean problem, dressed at random, gives the clean answer or a refusal, and never another number.
import { ErstError } from "../../src/engine/failure";
import { dresser } from "../support/dressing";
import { BLANKS, column, erst, named, numbers, withBlanks } from "../support/erst";
import { exportOf } from "../support/exporting";
import { identity, times } from "../support/random";

const SEEDS = Number(process.env.ERST_SEEDS ?? 300);

/** `dress` gives the clean answer, and the dressed arguments of `formula`. */
function expectCleanOrRefused(formula, dress) {
  const faults = [];
  let ordinary = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const tools = dresser(seed);
    const { clean, args } = dress(tools);
    ordinary += tools.state.ordinary;
    const size = Math.max(...clean.map(Math.abs));
    for (const blank of BLANKS) {
      let fault;
      try {
        const got = numbers(formula(...args.map((arg) => (Array.isArray(arg) ? withBlanks(arg, blank) : arg))));
        const same = got.length === clean.length && got.every((x, k) => Math.abs(x - clean[k]) <= 1e-9 * size);
        fault = !same && "ANOTHER NUMBER";
      } catch (error) {
        fault = (tools.state.ordinary || !(error instanceof ErstError)) && error.message;
      }
      if (fault && faults.push(`seed ${seed}, ${JSON.stringify(blank)}: ${fault} ${JSON.stringify(args)}`)) break;
    }
  }
  expect(faults).toEqual([]);
  expect(ordinary).toBeGreaterThan(SEEDS / 5);
}

/** Round figures, as people type, with zeros and with values that equal the tenors. */
function bookOf({ random, chance, pick, n }) {
  const entry = () =>
    chance(0.2) ? 0 : chance(0.3) ? pick([1, 2, 5, 10]) : Math.round(400 * random.normal()) / 4 || 3;
  const half = times(n, (i) => times(i + 1, entry));
  const diagonal = chance(0.4);
  const gammas = times(n, (i) => times(n, (j) => (diagonal && i !== j ? 0 : half[Math.max(i, j)][Math.min(i, j)])));
  const [deltas, shocks] = [times(n, entry), times(n, () => entry() / 8)];
  for (const values of [deltas, shocks]) values[0] ||= 7;
  gammas[n - 1][n - 1] ||= -9;
  return { gammas, deltas, shocks, diagonal };
}

function dressBook(tools, { gammas, deltas, diagonal }, withNames = false) {
  const { chance, pick, doubtful, list, bare, square, triples, desk } = tools;
  if (chance(0.2)) return Array(2).fill(desk(gammas, deltas));
  const own = gammas.map((row, i) => row[i]);
  const forms = [() => square(gammas, ["Gamma matrix"], { labelled: true }), () => triples(gammas, "Gamma")];
  if (!withNames) forms.push(() => square(gammas, ["Gamma matrix"]));
  // Blank lines beside a diagonal can make it a square. With names that is refused, and without them it is a matrix.
  const listed = (grid) => (doubtful(!grid.flat().includes("Gamma")), grid);
  const unpadded = (grid) => (grid.length > 1 && grid[0].length > 1 ? column(own) : grid);
  if (diagonal)
    forms.push(() => listed(list(own, "Gamma")), ...(withNames ? [] : [() => unpadded(bare(own, "Gamma"))]));
  return [pick(forms)(), withNames || chance(0.7) ? list(deltas, pick(["Delta", "Amount"])) : bare(deltas, "Delta")];
}

test("a Σ", () => {
  expectCleanOrRefused(
    (sigma, deltas) => erst.MAXLOSS(0.99, sigma, null, deltas, "pnl"),
    (tools) => {
      const { random, pick, n, names, square, triples } = tools;
      const [sigma, deltas] = [random.covariance(n), random.vector(n)];
      const labelled = pick([true, true, false]);
      const dressed =
        labelled && tools.chance(0.3)
          ? triples(sigma, "Covariance", true)
          : square(sigma, ["Covariance", "Macro desk"], { labelled });
      const given = labelled
        ? [["Factor", "Delta"], ...names.map((name, i) => [name, deltas[i]]).reverse()]
        : column(deltas);
      return { clean: numbers(erst.MAXLOSS(0.99, sigma, null, column(deltas), "pnl")), args: [dressed, given] };
    },
  );
});

test("a book and a scenario, against a named Σ", () => {
  expectCleanOrRefused(
    (scenario, sigma, A, B) => erst.SCENARIO(scenario, sigma, A, B, "pnl").slice(0, 1),
    (tools) => {
      const book = bookOf(tools);
      const sigma = tools.random.covariance(tools.n);
      const scenario = tools.list(book.shocks, "Shock", { sums: false });
      const clean = numbers(erst.PNL([book.shocks], book.gammas, column(book.deltas)));
      return { clean, args: [scenario, named(tools.names.map(String), sigma), ...dressBook(tools, book)] };
    },
  );
});

test("a book and a scenario, without a Σ", () => {
  expectCleanOrRefused(
    (scenario, A, B) => erst.PNL(scenario, A, B).slice(0, 1),
    (tools) => {
      const book = bookOf(tools);
      const clean = numbers(erst.PNL([book.shocks], book.gammas, column(book.deltas)));
      // Two ranges with no name in common are refused.
      tools.doubtful(!book.deltas[tools.n - 1] && !book.shocks[tools.n - 1]);
      return { clean, args: [tools.list(book.shocks, "Shock", { sums: false }), ...dressBook(tools, book, true)] };
    },
  );
});

test("an export of positions, as it stands, through BOOK and through PICK", () => {
  expectCleanOrRefused(
    (scenario, sigma, table, path, columns) => {
      const paths = {
        bare: () => table,
        book: () => erst.BOOK(table, "B", null, columns),
        pick: () => erst.PICK(table, sigma),
      };
      return erst.SCENARIO(scenario, sigma, null, paths[path](), "pnl");
    },
    (tools) => {
      const { random, pick, shuffled, framed, n } = tools;
      const [deltas, shocks] = [times(n, () => Math.round(1e6 * random.uniform()) / 4 + 2), random.vector(n)];
      const { names, records, columns } = exportOf(tools, deltas);
      const header = shuffled(Object.keys(records[0]));
      const rows = shuffled(records).map((record) => header.map((key) => record[key]));
      const table = framed([header, ...rows], ["Positions", "As of 2024-03-28"]);
      const path = pick(["bare", "book", ...(columns ? ["pick"] : [])]);
      return {
        clean: [deltas.reduce((pnl, delta, i) => pnl + delta * shocks[i], 0)],
        args: [[[...shocks]], named(names, identity(n)), table, path, columns && [columns]],
      };
    },
  );
});

test("a history", () => {
  expectCleanOrRefused(
    (prices, deltas) => erst.MAXLOSS(0.99, erst.COV(erst.RETURNS(prices)), null, deltas, "pnl"),
    ({ random, pick, n, names, history }) => {
      let level = times(n, () => pick([12, 130, 4100, 39000]) * (1 + random.uniform()));
      const prices = times(
        pick([9, 16, 40]),
        () => (level = level.map((x) => (Math.round(100 * x) + (Math.round(x * random.normal()) || 1)) / 100)),
      );
      const returns = prices.slice(1).map((row, t) => row.map((price, m) => price / prices[t][m] - 1));
      const deltas = random.vector(n);
      const given = [["Factor", "Delta"], ...names.map((name, i) => [name, deltas[i]]).reverse()];
      return {
        clean: numbers(erst.MAXLOSS(0.99, erst.COV(returns), null, column(deltas), "pnl")),
        args: [history(prices), given],
      };
    },
  );
});
