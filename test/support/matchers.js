const flatten = (value) =>
  typeof value === "object" && value !== null && "length" in value ? Array.from(value).flatMap(flatten) : [value];

expect.extend({
  /** Numbers, or nested arrays of them, to within `tolerance` of the largest that is expected. */
  toBeNear(received, expected, tolerance = 1e-9) {
    const [got, wanted] = [flatten(received), flatten(expected)];
    const scale = wanted.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
    const k = wanted.findIndex(
      (value, i) => typeof got[i] !== "number" || !(Math.abs(got[i] - value) <= tolerance * scale),
    );
    const problem =
      got.length !== wanted.length
        ? `${got.length} numbers, not ${wanted.length}`
        : k >= 0 && `number ${k + 1} is ${got[k]}, not ${wanted[k]}`;
    return { pass: !problem, message: () => problem || "the numbers agree" };
  },
});
