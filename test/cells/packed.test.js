import { offering, pack, unpack } from "../../src/cells/packed";
import { readCells } from "../../src/cells/read/body";
import { indices } from "../../src/linalg/matrix";
import { randomSource, times } from "../support/random";

const ODD = [null, "", "7", "name", true, NaN, Infinity, { code: "#N/A" }];
const gridOf = (random) =>
  times(40, () => times(30, () => (random.uniform() < 0.1 ? ODD[Math.floor(8 * random.uniform())] : random.uniform())));

test.each([1, 2, 3])(
  "a block that is taken from the buffer is the one that is read from the cells (seed %i)",
  (seed) => {
    const cells = gridOf(randomSource(seed));
    const [rows, columns] = [indices(seed - 1, 39).filter((i) => i !== 17), indices(seed - 1, 27 + seed)];
    const read = () => readCells({ name: "sigma", cells }, rows, columns, (i, j) => 100 * i + j);
    const packed = pack(cells);
    expect(unpack(packed)).toEqual(cells);
    const [taken, second] = offering([[cells, packed]], () => [read(), read()]);
    expect(taken.data.buffer).toBe(packed.numbers.buffer);
    expect(second.data.buffer).not.toBe(packed.numbers.buffer);
    expect([taken, second]).toEqual([read(), read()]);
  },
);

test("a buffer that nobody took is not offered again, as the cells may have changed", () => {
  const cells = [[1, 2]];
  offering([[cells, pack(cells)]], () => undefined);
  cells[0][0] = 5;
  expect([...readCells({ name: "B", cells }, [0], [0, 1]).data]).toEqual([5, 2]);
});

test.each(ODD)("one %p in a row of numbers comes back as it was", (odd) => {
  const cells = times(31, (i) => times(30, (j) => (i === j ? odd : i + j / 4)));
  expect(unpack(pack(cells))).toEqual(cells);
});
