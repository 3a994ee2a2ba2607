import { noAnswer } from "../failure";

/** The 15-point Kronrod rule on [−1, 1]: a node, its weight, and its weight in the 7-point Gauss rule within it. */
const HALF_RULE = [
  [0.9914553711208126, 0.022935322010529224, 0],
  [0.9491079123427585, 0.06309209262997856, 0.1294849661688697],
  [0.8648644233597691, 0.10479001032225019, 0],
  [0.7415311855993945, 0.14065325971552592, 0.27970539148927664],
  [0.5860872354676911, 0.1690047266392679, 0],
  [0.4058451513773972, 0.19035057806478542, 0.3818300505051189],
  [0.20778495500789848, 0.20443294007529889, 0],
];
const RULE = [
  ...HALF_RULE.map(([node, ...weights]) => [-node, ...weights]),
  [0, 0.20948214108472782, 0.4179591836734694],
  ...HALF_RULE,
];
const MOST_PANELS = 500;

export interface Panel {
  readonly from: number;
  readonly to: number;
  readonly value: number;
  /** That of the Gauss rule. The value's own is far smaller wherever the integrand is smooth. */
  readonly error: number;
}

export function integratePanel(f: (x: number) => number, from: number, to: number): Panel {
  const half = (to - from) / 2;
  let kronrod = 0;
  let gauss = 0;
  for (const point of RULE) {
    const value = f(from + half * (1 + point[0]));
    kronrod += point[1] * value;
    gauss += point[2] * value;
  }
  return { from, to, value: kronrod * half, error: Math.abs((kronrod - gauss) * half) };
}

/** Starts with a panel between each pair of `breaks`, and halves the worst until `enough` accepts the total error. */
export function integrate(
  f: (x: number) => number,
  breaks: number[],
  enough: (error: number, value: number) => boolean,
) {
  const panels = breaks.slice(1).map((to, k) => integratePanel(f, breaks[k], to));
  while (panels.length < MOST_PANELS) {
    const value = panels.reduce((total, panel) => total + panel.value, 0);
    if (
      enough(
        panels.reduce((total, panel) => total + panel.error, 0),
        value,
      )
    )
      return value;
    const [{ from, to }] = panels.sort((a, b) => b.error - a.error).splice(0, 1);
    panels.push(integratePanel(f, from, (from + to) / 2), integratePanel(f, (from + to) / 2, to));
  }
  return noAnswer('The exact method did not converge for this book. Use "montecarlo".');
}
