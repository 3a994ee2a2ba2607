// Incomplete gamma and beta functions with both tails to full relative accuracy. jstat has no upper tails, and
// @stdlib's gammainc 0.3 is off in the third digit at a = 1,000, which is 2,000 factors.

/** The probability up to a point and beyond it. The smaller is computed directly, never as 1 minus the other. */
export interface Probabilities {
  readonly level: number;
  readonly tail: number;
}

/** The expansions take a few times √a terms, and a is at most 1,000 where they are slowest. */
const MOST_TERMS = 10_000;
/** From here on, five terms of Stirling's series are exact in double precision. */
const STIRLING_FROM = 15;

/** log Γ(x) − ((x − ½)·log x − x + ½·log 2π) */
export function stirlingError(x: number): number {
  if (x < STIRLING_FROM) return stirlingError(x + 1) + (x + 0.5) * Math.log1p(1 / x) - 1;
  const r = 1 / (x * x);
  return (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / x;
}

export function logGamma(x: number): number {
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + stirlingError(x);
}

/** log Γ(b + a) − log Γ(b), without the cancellation of a large b. */
export function logGammaRatio(b: number, a: number): number {
  return (b - 0.5) * Math.log1p(a / b) + a * Math.log(a + b) - a + stirlingError(a + b) - stirlingError(b);
}

/** first + a₁/(b₁ + a₂/(b₂ + …)), by Lentz's method. */
function continuedFraction(first: number, term: (m: number) => readonly [a: number, b: number]): number {
  const tiny = 1e-300;
  let value = first || tiny;
  let c = value;
  let d = 0;
  for (let m = 1; m < MOST_TERMS; m++) {
    const [a, b] = term(m);
    d = 1 / (b + a * d || tiny);
    c = b + a / c || tiny;
    value *= c * d;
    if (!(Math.abs(c * d - 1) > Number.EPSILON)) break;
  }
  return value;
}

const gammaFraction = (a: number, x: number) => continuedFraction(x + 1 - a, (m) => [m * (a - m), x + 1 - a + 2 * m]);
const logGammaFront = (a: number, x: number) => a * Math.log(x) - x - logGamma(a);

/** log Q(a, x), also where Q itself would underflow. */
export function logUpperGamma(a: number, x: number): number {
  return x > a + 1 && x < Infinity
    ? logGammaFront(a, x) - Math.log(gammaFraction(a, x))
    : Math.log(incompleteGamma(a, x).tail);
}

/** The regularised incomplete gamma functions P(a, x) and Q(a, x). */
export function incompleteGamma(a: number, x: number): Probabilities {
  if (x === Infinity) return { level: 1, tail: 0 };
  const front = Math.exp(logGammaFront(a, x));
  if (x > a + 1) {
    const tail = front / gammaFraction(a, x);
    return { level: 1 - tail, tail };
  }
  let total = 1 / a;
  for (let m = 1, term = total; m < MOST_TERMS && term > total * Number.EPSILON; m++) total += term *= x / (a + m);
  return { level: front * total, tail: 1 - front * total };
}

/** DiDonato and Morris's (1992) fraction, which takes y = 1 − x apart and so survives a huge a or b. */
function betaFraction(a: number, b: number, x: number, y: number): number {
  const lean = a * y - b * x + 1;
  return continuedFraction((a * lean) / (a + 1), (m) => {
    const odd = a + 2 * m - 1;
    const common = (m * (b - m) * x) / odd;
    return [
      ((a + m - 1) / odd) * (a + b + m - 1) * x * common,
      m + common + ((a + m) / (odd + 2)) * (lean + m * (1 + y)),
    ];
  });
}

/** Of Iₓ(a, b) and its complement, the one whose fraction converges, as exp(logFront) / fraction. */
function betaPart(a: number, b: number, logOdds: number) {
  const shared = Math.log1p(Math.exp(-Math.abs(logOdds)));
  const logX = Math.min(0, logOdds) - shared;
  const logY = Math.min(0, -logOdds) - shared;
  const x = Math.exp(logX);
  const y = Math.exp(logY);
  const logFront = a * logX + b * logY + logGammaRatio(Math.max(a, b), Math.min(a, b)) - logGamma(Math.min(a, b));
  const isLevel = x < (a + 1) / (a + b + 2);
  return { isLevel, logFront, fraction: isLevel ? betaFraction(a, b, x, y) : betaFraction(b, a, y, x) };
}

/** The regularised incomplete beta function Iₓ(a, b) and its complement, at log(x / (1 − x)) = `logOdds`. */
export function incompleteBeta(a: number, b: number, logOdds: number): Probabilities {
  const { isLevel, logFront, fraction } = betaPart(a, b, logOdds);
  const part = Math.exp(logFront) / fraction;
  return isLevel ? { level: part, tail: 1 - part } : { level: 1 - part, tail: part };
}

/** log Iₓ(a, b), also where I itself would underflow. */
export function logIncompleteBeta(a: number, b: number, logOdds: number): number {
  const { isLevel, logFront, fraction } = betaPart(a, b, logOdds);
  return isLevel ? logFront - Math.log(fraction) : Math.log1p(-Math.exp(logFront) / fraction);
}
