// Times the built worksheet functions, reading of ranges included, and prints ratios from this one run.
import { execFileSync, spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from "ml-matrix";
import { loadFunctions } from "../scripts/addIn.mjs";
import { crisis, history, listedProblem, problem, withoutNames } from "./problems.mjs";
import { compare, figure, printComparisons, time } from "./timing.mjs";

const LEVELS = Array.from({ length: 100 }, (_, k) => [0.9 + k / 1010]);
const PYTHONS = process.env.PYTHON ? [process.env.PYTHON] : ["python3", "/usr/bin/python3", "python"];
const erst = loadFunctions();
const versions = {};

/** From the first Python that has the package. */
function timeNative(name, size = 0) {
  for (const python of PYTHONS) {
    const { status, stdout } = spawnSync(python, ["bench/native.py", name, size], { encoding: "utf8" });
    if (status !== 0) continue;
    const { milliseconds, version } = JSON.parse(stdout);
    versions[name] = version;
    return milliseconds;
  }
  return NaN;
}

function onMlMatrix({ sigma, A }) {
  const lower = new CholeskyDecomposition(withoutNames(sigma)).lowerTriangularMatrix;
  const whitened = lower
    .transpose()
    .mmul(new Matrix(withoutNames(A)))
    .mmul(lower);
  return new EigenvalueDecomposition(whitened, { assumeSymmetric: true });
}

let variant = 0;
const unseen = (n) => () => problem(n, ++variant);
const maxLoss =
  (levels, output = "report") =>
  ({ sigma, A, B }) =>
    erst.MAXLOSS(levels, sigma, A, B, [[output]]);
const first = (n) => () => time(3, unseen(n), maxLoss([[0.99]]));
const scipy = (n) => () => timeNative("scipy", n);
function fitTheta(n, norm) {
  const { sigma, target, blocks } = crisis(n, 11);
  const fit = () => erst.FITTHETA(sigma, target, blocks, [[norm]]);
  return () => time(1, () => undefined, fit);
}

await compare("SciPy", scipy(1000), {
  "First MAXLOSS, dense, n = 1,000": first(1000),
  "A new level on those inputs": () => time(3, () => problem(1000, variant), maxLoss([[0.95]])),
  "First PNLSCENARIO": () => time(3, unseen(1000), ({ sigma, A, B }) => erst.PNLSCENARIO([[-1e6]], sigma, A, B)),
  "First MAXLOSS at 100 levels": () => time(3, unseen(1000), maxLoss(LEVELS, "pnl")),
  "Gammas on 50 factors, as a list": () => time(3, () => listedProblem(1000, 50, ++variant), maxLoss([[0.99]])),
  "Small deltas and no common move, so a large subspace": () =>
    time(3, () => problem(1000, ++variant, { common: 0, deltas: 1e4 }), maxLoss([[0.99]])),
  "No deltas, so a tie and the whole spectrum": () =>
    time(3, unseen(1000), ({ sigma, A }) => erst.MAXLOSS([[0.99]], sigma, A)),
});
for (const n of [100, 500, 2000])
  await compare("SciPy", scipy(n), { [`First MAXLOSS, n = ${figure(n)}`]: first(n) }, n > 1000 ? 3 : undefined);
await compare("ml-matrix", () => time(1, unseen(500), onMlMatrix), { "First MAXLOSS, n = 500": first(500) }, 3);
for (const n of [150, 470]) {
  const works = { [`FITTHETA "spectral", ${n} factors in 11 blocks`]: fitTheta(n, "spectral") };
  await compare('"frobenius"', fitTheta(n, "frobenius"), works, 3);
}
await compare("LedoitWolf", () => timeNative("sklearn"), {
  "SHRINK of 750 × 500": () =>
    time(
      7,
      () => history(750, 500),
      (given) => erst.SHRINK(given),
    ),
});

const { scipy: own = "not found", sklearn = "not found" } = versions;
console.log(`${cpus()[0].model}, Node ${process.versions.node}, SciPy ${own}, scikit-learn ${sklearn}\n`);
printComparisons();
const [proven, tied] = ["deltas", "none"].map((deltas) =>
  JSON.parse(execFileSync(process.execPath, ["bench/memory.mjs", deltas])),
);
console.log(
  `Peak memory at n = 2,000: ${figure(proven.peak)} MB, or ${figure(tied.peak)} MB with the whole spectrum. ` +
    `${figure(proven.inputs)} MB are there before the call.`,
);
