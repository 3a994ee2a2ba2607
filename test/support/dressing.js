// Clean inputs, laid out at random as people lay them out. `ordinary` turns false once a choice may be ambiguous.
import { transposed } from "./erst";
import { randomSource, times } from "./random";

const NAME_SETS = {
  words: ["SPX", "UST 10Y", "Gold", "EUR/USD", "Brent"],
  tenors: ["3M", "1Y", "2Y", "5Y", "10Y"],
  mixed: [7203, "SPX", 9984, "Gold", "DAX"],
  numbers: [1, 2, 5, 10, 30],
  codes: [7203, 6758, 9984, 8306, 6861],
};
const total = (values) => values.reduce((sum, value) => sum + (value ?? 0), 0);

export function dresser(seed) {
  const random = randomSource(seed);
  const chance = (share) => random.uniform() < share;
  const pick = (items) => items[Math.floor(random.uniform() * items.length)];
  const shuffled = (items) =>
    items
      .map((item) => [random.uniform(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  const n = pick([2, 3, 3, 4, 5]);
  const style = pick(["words", "words", "words", "tenors", "mixed", "numbers", "codes"]);
  const names = NAME_SETS[style].slice(0, n);
  const numeric = names.some((name) => typeof name === "number");
  const state = { ordinary: true };
  const doubtful = (condition = true) => void (state.ordinary &&= !condition);

  const respelt = (name) =>
    typeof name === "number" ? name : pick([name, name, name.toLowerCase(), ` ${name} `, name.replace(" ", "\u00a0")]);
  const blanked = (value) => (value === 0 && chance(0.5) ? null : value);
  const order = () => shuffled(times(n, (i) => i));

  /** Titles, a footnote and blank margins. */
  function framed(rows, titles, { pad = true } = {}) {
    let grid = rows;
    if (chance(0.3)) grid = [[pick(titles)], ...(chance(0.5) ? [[]] : []), ...grid];
    if (chance(0.15)) grid = [...grid, [], ["Source: the desk's own system"]];
    if (pad && chance(0.3)) grid = [...times(pick([0, 1]), () => []), ...grid, ...times(pick([1, 2]), () => [])];
    const [left, right] = pad && chance(0.3) ? [pick([0, 1]), pick([0, 1, 2])] : [0, 0];
    const width = Math.max(...grid.map((row) => row.length)) + right;
    return grid.map((row) => times(left + width, (j) => row[j - left] ?? null));
  }

  function list(values, heading, { sums = true } = {}) {
    let rows = order()
      .filter((i) => values[i] !== 0 || chance(0.5))
      .map((i) => [respelt(names[i]), blanked(values[i])]);
    if (!rows.length) rows = [[names[0], 0]];
    if (sums && chance(0.3))
      rows = [...rows.map(([name, x]) => [name, x && x / 2]), ...rows.map(([name, x]) => [name, x && x / 2])];
    if (chance(0.3)) rows.push([pick(["Total", "TOTAL", "Sum"]), total(values)]);
    // A lone tenor and its value fit as two values, and are then read as such.
    const headed = chance(0.6) || (style === "numbers" && rows.length === 1);
    doubtful(numeric && !headed);
    if (headed) rows.unshift([pick(["Factor", "Ticker", "Name"]), heading]);
    if (chance(0.2)) {
      doubtful(numeric);
      return framed(transposed(rows), ["Book deltas", "Positions"]);
    }
    if (chance(0.2))
      rows = rows.map((row, k) => [...row, headed && !k ? "Comment" : pick(["checked", "rolled in March", null])]);
    return framed(rows, ["Book sensitivities", "Macro desk", "As of 2024-03-28"]);
  }

  function bare(values, heading) {
    const line = [...(chance(0.3) ? [heading] : []), ...values.map(blanked)];
    const pad = chance(0.3);
    doubtful(pad || style === "numbers" || !values.every(Boolean));
    return framed(chance(0.7) ? line.map((cell) => [cell]) : [line], ["Book sensitivities"], { pad });
  }

  function square(matrix, titles, { labelled = false } = {}) {
    // With names on one side only, a matrix with nothing beyond its first line would be a diagonal.
    const sides = matrix.every((row, i) => row[i]) ? 4 : 2;
    const [above, beside] = labelled
      ? pick(
          [
            [true, true],
            [true, true],
            [true, false],
            [false, true],
          ].slice(0, sides),
        )
      : [false, false];
    const rows = labelled && !titles.includes("Covariance") ? order() : times(n, (i) => i);
    const half = pick([0, 0, 1, -1]);
    let grid = rows.map((i, k) => rows.map((j, m) => (half * (m - k) > 0 ? null : blanked(matrix[i][j]))));
    if (beside) grid = grid.map((row, k) => [respelt(names[rows[k]]), ...row]);
    if (above) grid.unshift([...(beside ? [pick([null, null, "Factor"])] : []), ...rows.map((i) => respelt(names[i]))]);
    const pad = (above && beside) || chance(0.3);
    doubtful(!(above && beside) && (pad || numeric || !matrix.flat().every(Boolean)));
    return framed(grid, titles, { pad });
  }

  function triples(matrix, heading, inOrder) {
    const pairs = times(n, (i) => times(i + 1, (j) => [i, j])).flat();
    const rows = (inOrder ? pairs : shuffled(pairs))
      .filter(([i, j]) => matrix[i][j] !== 0)
      .map(([i, j]) => [...(chance(0.5) || inOrder ? [names[i], names[j]] : [names[j], names[i]]), matrix[i][j]]);
    const headed = chance(0.5) || !rows.length;
    doubtful(numeric || !rows.length);
    return framed([...(headed ? [["Factor 1", "Factor 2", heading]] : []), ...rows], ["Risk report"]);
  }

  function desk(gammas, deltas) {
    const own = times(n, (i) => ({ Factor_1: names[i], Delta: deltas[i], Gamma: gammas[i][i] }));
    const crosses = times(n, (i) => times(i, (j) => ({ i, j })))
      .flat()
      .filter(({ i, j }) => gammas[i][j]);
    const trades = [0.25, 0.75].flatMap((share, k) => [
      ...own.map((row) => ({ ...row, Trade: `T${k}`, Delta: share * row.Delta, Gamma: share * row.Gamma })),
      ...crosses.map(({ i, j }) => ({
        Trade: `T${k}`,
        Factor_1: names[k ? i : j],
        Factor_2: names[k ? j : i],
        Gamma: share * gammas[i][j],
      })),
    ]);
    const header = shuffled([
      "Trade",
      "Factor_1",
      "Factor_2",
      "Delta",
      "Gamma",
      ...["NPV", "Desk"].filter(() => chance(0.5)),
    ]);
    const rows = shuffled(trades).map((row) => ({ NPV: 1234.5, Desk: "Macro", ...row }));
    if (chance(0.4))
      rows.push({
        [pick(["Trade", "Factor_1"])]: "Total",
        Delta: total(rows.map((row) => row.Delta)),
        Gamma: total(rows.map((row) => row.Gamma)),
      });
    return framed(
      [header, ...rows.map((row) => header.map((key) => blanked(row[key] ?? null)))],
      ["Greeks by trade", "Macro desk"],
    );
  }

  /** Weekdays from March 2019. Each series keeps its place, as the answer comes in the history's order. */
  function history(prices) {
    const serials = prices.map((_, t) => 43528 + t + 2 * Math.floor(t / 5));
    const iso = (serial) => new Date((serial - 25569) * 864e5).toISOString().slice(0, 10);
    const write = pick([
      (serial) => serial,
      (serial) => serial,
      iso,
      (serial) => (serial - 25569) * 86400,
      (serial) => Number(iso(serial).replaceAll("-", "")),
    ]);
    let rows = prices.map((row, t) => ({ date: write(serials[t]), row }));
    if (chance(0.3))
      rows.splice(5, 0, { date: write(serials[4] + 1), row: times(n, () => pick([null, "#N/A N/A", ".", "…"])) });
    if (chance(0.3)) rows.reverse();
    const layout = pick(["wide", "wide", "wide", "pairs", "long", "undated"]);
    let grid;
    if (layout === "long") {
      const keys = shuffled(["Date", "Ticker", "Close", ...(chance(0.3) ? ["Volume"] : [])]);
      const records = names.flatMap((Ticker, m) =>
        rows.map(({ date, row }) => ({ Date: date, Ticker, Close: row[m], Volume: 900 })),
      );
      if (chance(0.5)) records.sort((a, b) => String(a.Date).localeCompare(String(b.Date)));
      grid = [keys, ...records.map((record) => keys.map((key) => record[key]))];
    } else if (layout === "pairs") {
      const spacer = chance(0.5) ? [null] : [];
      const [overDates, fields] = [chance(0.6), chance(0.7)];
      doubtful(numeric);
      grid = [
        names.flatMap((name) => [...(overDates ? [name, null] : [null, name]), ...spacer]),
        ...(fields ? [names.flatMap(() => ["Date", "PX_LAST", ...spacer])] : []),
        ...rows.map(({ date, row }) => row.flatMap((price) => [date, price, ...spacer])),
      ];
    } else {
      if (layout === "undated") rows = prices.map((row) => ({ row }));
      doubtful(layout === "undated" && numeric);
      const columns = names.map((name, m) => [name, ...rows.map(({ row }) => row[m])]);
      const insert = (column, place = Math.floor(random.uniform() * (columns.length + 1))) =>
        columns.splice(place, 0, column);
      if (chance(0.2)) insert([pick(["Notes", "Comment"]), ...rows.map(() => pick(["ex-dividend", null, null]))]);
      if (chance(0.2))
        columns.push(["Total", ...rows.map(({ row }) => (row.every(Number.isFinite) ? total(row) : null))]);
      if (layout === "wide") {
        const first = chance(0.7);
        const heading = first ? pick(["Date", "Date", null, "Valuation"]) : "Date";
        doubtful(numeric && heading !== "Date");
        insert([heading, ...rows.map(({ date }) => date)], first ? 0 : undefined);
      }
      if (chance(0.2)) insert(["#", ...rows.map((_, t) => t + 1)], 0);
      grid = transposed(columns);
    }
    return framed(grid, ["Closing prices", "Macro desk", "As of 2024-03-28"]);
  }

  return {
    random,
    chance,
    pick,
    shuffled,
    framed,
    n,
    names,
    state,
    doubtful,
    list,
    bare,
    square,
    triples,
    desk,
    history,
  };
}
