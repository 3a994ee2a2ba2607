import { zeros, type Matrix } from "../../linalg/matrix";

/** This loop is outside the class because V8 discards a method's compiled code once no instance is left. */
function blendProducts(averages: Float64Array, values: Float64Array, gain: number): void {
  const kept = 1 - gain;
  for (let i = 0; i < values.length; i++) {
    const own = gain * values[i];
    for (let j = 0, k = i * values.length; j <= i; j++, k++) averages[k] = kept * averages[k] + own * values[j];
  }
}

/** An exponentially weighted average of the products of each pair of series, about zero. */
export class MovingMoments {
  private readonly lowerTriangle: Matrix;
  private totalWeight = 0;

  /** A date's weight falls by a factor of about e over `memory` dates. */
  constructor(
    size: number,
    private readonly memory: number,
  ) {
    this.lowerTriangle = zeros(size);
  }

  observe(values: Float64Array): void {
    this.totalWeight = this.totalWeight * (1 - 1 / this.memory) + 1;
    blendProducts(this.lowerTriangle.data, values, 1 / this.totalWeight);
  }

  /** The average for series i and j, where j ≤ i. */
  at(i: number, j: number): number {
    return this.lowerTriangle.data[i * this.lowerTriangle.columns + j];
  }
}
