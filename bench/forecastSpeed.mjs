// Times the forecast, its validation and its bootstrap on simulated changes, each beside its plainer peer in this one run.
import { cpus } from "node:os";
import { loadFunctions } from "../scripts/addIn.mjs";
import { clusteredHistory, problem } from "./problems.mjs";
import { compare, printComparisons, time } from "./timing.mjs";

const erst = loadFunctions();
const timed = (runs, work) => () => time(runs, () => undefined, work);

const short = clusteredHistory(2500, 20);
await compare(
  "FITDIST",
  timed(3, () => erst.FITDIST(short, [["model"]])),
  {
    "FORECAST of 2,500 × 20": timed(7, () => erst.FORECAST(short)),
    "The same over 10 rows": timed(7, () => erst.FORECAST(short, [[10]])),
    "The same over 10 rows, long run": timed(7, () => erst.FORECAST(short, [[10]], [["long run"]])),
  },
);

const long = clusteredHistory(8000, 20);
const { A, B } = problem(20, 0);
const validate = (gammas, model) => timed(1, () => erst.VALIDATE(long, gammas, B, [[model]]));
await compare('"normal"', validate(null, "normal"), { "VALIDATE of 8,000 × 20": validate(null, "forecast") }, 3);
await compare('"normal"', validate(A, "normal"), { "The same with dense gammas": validate(A, "forecast") }, 3);

const few = clusteredHistory(8000, 5);
const bootstrap = (model) =>
  timed(1, () => erst.BOOTSTRAP(few, [["maxloss"]], [[0.99]], null, B.slice(0, 5), null, [[200]], null, [[model]]));
const resampled = ["t", "forecast", "long run"].map((model) => [
  `BOOTSTRAP "${model}", 200 resamples of 8,000 × 5`,
  bootstrap(model),
]);
await compare('"normal"', bootstrap("normal"), Object.fromEntries(resampled), 3);

console.log(`${cpus()[0].model}, Node ${process.versions.node}\n`);
printComparisons();
