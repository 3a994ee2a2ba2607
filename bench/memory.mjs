// One first solve of 2,000 factors in a process of its own. Prints its peak resident memory in MB, inputs included.
import { loadFunctions } from "../scripts/addIn.mjs";
import { problem } from "./problems.mjs";

const { sigma, A, B } = problem(2000, 0);
const inputs = process.memoryUsage.rss() / 1e6;
await loadFunctions().MAXLOSS([[0.99]], sigma, A, process.argv[2] === "deltas" ? B : null);
console.log(JSON.stringify({ inputs, peak: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
