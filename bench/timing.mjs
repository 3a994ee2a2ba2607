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
