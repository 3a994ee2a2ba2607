import { zeros, type Matrix } from "../../linalg/matrix";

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
    const gain = 1 / this.totalWeight;
    const kept = 1 - gain;
    const { data } = this.lowerTriangle;
    for (let i = 0; i < values.length; i++) {
      const own = gain * values[i];
      for (let j = 0, k = i * values.length; j <= i; j++, k++) data[k] = kept * data[k] + own * values[j];
    }
  }

  /** The average for series i and j, where j ≤ i. */
  at(i: number, j: number): number {
    return this.lowerTriangle.data[i * this.lowerTriangle.columns + j];
  }
}
