// Times the built worksheet functions, reading of ranges included, and prints each target as a ratio from this one run.
import { execFileSync, spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from "ml-matrix";
import { loadFunctions } from "../scripts/addIn.mjs";
import { importSource } from "../scripts/bundle.mjs";
import { history, problem, withoutNames } from "./problems.mjs";

const SIZES = [10, 100, 500, 1000, 2000];
/** ml-matrix would take minutes beyond this. */
const LARGEST_FOR_ML_MATRIX = 500;
const LEVELS = Array.from({ length: 100 }, (_, k) => [0.9 + k / 1010]);
const erst = loadFunctions();

/** The median, after one run to warm up. `prepare` is not timed. */
async function time(runs, prepare, work) {
  const times = [];
  for (let k = 0; k <= runs; k++) {
    const input = prepare();
    globalThis.gc?.();
    const start = performance.now();
    await work(input);
    times.push(performance.now() - start);
  }
  return times.slice(1).sort((a, b) => a - b)[runs >> 1];
}

function onMlMatrix({ sigma, A }) {
  const lower = new CholeskyDecomposition(withoutNames(sigma)).lowerTriangularMatrix;
  return new EigenvalueDecomposition(
    lower
      .transpose()
      .mmul(new Matrix(withoutNames(A)))
      .mmul(lower),
    { assumeSymmetric: true },
  );
}

/** Each figure from the first Python that has its package. */
function timeNative() {
  const pythons = process.env.PYTHON ? [process.env.PYTHON] : ["python3", "/usr/bin/python3", "python"];
  const found = {};
  for (const python of pythons) {
    if (found.scipy && found.sklearn) break;
    const { status, stdout } = spawnSync(python, ["bench/native.py", ...SIZES], { encoding: "utf8" });
    if (status === 0) Object.assign(found, { ...JSON.parse(stdout), ...found });
  }
  return found;
}

async function timeSize(n) {
  let variant = 0;
  const runs = n > 1000 ? 3 : 5;
  const [unseen, seen] = [() => problem(n, ++variant), () => problem(n, variant)];
  const maxLoss =
    (levels, output) =>
    ({ sigma, A, B }) =>
      erst.MAXLOSS(levels, sigma, A, B, [[output]]);
  return {
    mlMatrix: n <= LARGEST_FOR_ML_MATRIX ? await time(n > 100 ? 1 : 7, unseen, onMlMatrix) : NaN,
    pnlScenario: await time(runs, unseen, ({ sigma, A, B }) => erst.PNLSCENARIO([[-1e6]], sigma, A, B)),
    oneLevel: await time(runs, unseen, maxLoss([[0.99]], "pnl")),
    manyLevels: await time(runs, unseen, maxLoss(LEVELS, "pnl")),
    first: await time(runs, unseen, maxLoss([[0.99]], "report")),
    again: await time(runs, seen, maxLoss([[0.95]], "report")),
  };
}

/** Counted in the source, since the bundle has no seam to count at. */
async function countFactorisations() {
  const { linalg, runFormula } = await importSource(
    'export { linalg } from "./src/linalg"; export { runFormula } from "./src/formulas/run";',
  );
  const { cholesky } = linalg;
  let count = 0;
  linalg.cholesky = (...args) => ++count && cholesky(...args);
  for (let k = 0; k < 1000; k++) {
    const { sigma, B } = problem(100, 0);
    runFormula("MAHA", [
      { name: "scenarios", cells: B },
      { name: "sigma", cells: sigma },
    ]);
  }
  return count;
}

const figure = (value) => (Number.isFinite(value) ? Number(value.toPrecision(3)).toLocaleString("en-US") : "–");
const printTable = (header, rows) =>
  console.log([header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n"), "\n");

const memory = JSON.parse(execFileSync(process.execPath, ["bench/memory.mjs"]));
const native = timeNative();
const at = {};
for (const n of SIZES) at[n] = await timeSize(n);
const shrink = await time(
  7,
  () => history(750, 500),
  (given) => erst.SHRINK(given),
);

console.log(
  `${cpus()[0].model}, Node ${process.versions.node}, SciPy ${native.scipy ?? "not found"}, scikit-learn ${native.sklearn ?? "not found"}\n`,
);
printTable(
  [
    "n",
    "First MAXLOSS, ms",
    "First PNLSCENARIO, ms",
    "SciPy, ms",
    "÷ SciPy",
    "ml-matrix ÷",
    "New level ÷ first",
    "100 levels ÷ one",
  ],
  SIZES.map((n) => {
    const { first, pnlScenario, mlMatrix, again, manyLevels, oneLevel } = at[n];
    return [
      n,
      first,
      pnlScenario,
      native[n],
      first / native[n],
      mlMatrix / first,
      again / first,
      manyLevels / oneLevel,
    ].map(figure);
  }),
);
const slower = (n) => Math.max(at[n].first, at[n].pnlScenario);
const targets = [
  ["First solve ÷ SciPy, n = 1,000", slower(1000) / native[1000], "at most", 1.5],
  ["The same, as a stretch goal", slower(1000) / native[1000], "at most", 0.5],
  ["ml-matrix ÷ first solve, n = 500", at[500].mlMatrix / slower(500), "at least", 15],
  ["New level ÷ first call, n = 1,000", at[1000].again / at[1000].first, "at most", 0.25],
  ["100 levels ÷ one, n = 1,000", at[1000].manyLevels / at[1000].oneLevel, "at most", 1.5],
  ["Factorisations for 1,000 cells of MAHA", await countFactorisations(), "at most", 1],
  [`SHRINK of 750 × 500 (${figure(shrink)} ms) ÷ LedoitWolf`, shrink / native.ledoitWolfDefault, "at most", 2],
  ["The same, with its precision matrix off", shrink / native.ledoitWolf, "at most", 2],
  ["n = 2,000 ÷ n = 1,000", at[2000].first / at[1000].first, "at most", 10],
  [`Peak MB at n = 2,000 (${figure(memory.inputs)} before the call)`, memory.peak, "at most", 600],
];
const verdict = (value, side, bound) =>
  Number.isNaN(value) ? "not measured" : (side === "at most" ? value <= bound : value >= bound) ? "met" : "missed";
printTable(
  ["Measure", "Result", "Target", "Verdict"],
  targets.map(([name, value, side, bound]) => [name, figure(value), `${side} ${bound}`, verdict(value, side, bound)]),
);
