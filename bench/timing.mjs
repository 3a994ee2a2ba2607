export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** The median in milliseconds, after one run to warm up. `prepare` is not timed. */
export async function time(runs, prepare, work) {
  const times = [];
  for (let k = 0; k <= runs; k++) {
    const input = prepare();
    globalThis.gc?.();
    const start = performance.now();
    await work(input);
    times.push(performance.now() - start);
  }
  return median(times.slice(1));
}

export const figure = (value) => (Number.isFinite(value) ? Number(value.toPrecision(3)).toLocaleString("en-US") : "–");

export const printTable = (header, rows) =>
  console.log([header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n"), "\n");

const ROUNDS = 5;
const rows = [];
/** Each round times the reference and then the work, so that a change in the machine's pace meets both. */
export async function compare(against, reference, works, rounds = ROUNDS) {
  const taken = [];
  for (let k = 0; k < rounds; k++) {
    const round = [];
    for (const work of [reference, ...Object.values(works)]) round.push(await work());
    taken.push(round);
  }
  Object.keys(works).forEach((name, k) => {
    const ratios = taken.map((round) => round[k + 1] / round[0]);
    const range = [Math.min(...ratios), Math.max(...ratios)].map(figure).join(" to ");
    rows.push([name, figure(median(taken.map((round) => round[k + 1]))), against, figure(median(ratios)), range]);
  });
}

export const printComparisons = () => printTable(["Work", "ms", "Against", "Ratio", "Range"], rows);
