import { addScaled, dot, norm } from "../../linalg/matrix";

/** Least squares by Gram and Schmidt. Each projection is made twice, which copes with rows of very different weight. */
export class LeastSquares {
  private readonly units: Float64Array[] = [];
  /** Each column in terms of the unit vectors up to its own. */
  private readonly triangle: Float64Array[] = [];

  /** The column must not be a mix of those before it. */
  add(column: Float64Array): void {
    const { along, residual } = this.project(column);
    const length = norm(residual);
    this.units.push(residual.map((value) => value / length));
    this.triangle.push(Float64Array.from([...along, length]));
  }

  /** The mix of the columns that comes nearest to a target, and what it leaves. */
  fit(target: Float64Array): { weights: Float64Array; residual: Float64Array } {
    const { along: weights, residual } = this.project(target);
    for (let j = weights.length - 1; j >= 0; j--) {
      weights[j] /= this.triangle[j][j];
      addScaled(weights, -weights[j], this.triangle[j], j);
    }
    return { weights, residual };
  }

  private project(vector: Float64Array) {
    const residual = vector.slice();
    const along = new Float64Array(this.units.length);
    for (let pass = 0; pass < 2; pass++) {
      this.units.forEach((unit, j) => {
        const part = dot(unit, residual);
        along[j] += part;
        addScaled(residual, -part, unit);
      });
    }
    return { along, residual };
  }
}
