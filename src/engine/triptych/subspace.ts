// The optimum of a large book without its eigenvalues (Gould, Lucidi, Roma and Toint, 1999). With M = Lᵀ·A·L and the
// slopes g, it is solved within the span of g, M·g, M²·g…, which grows until (M + μ·I)·z = −g holds to rounding. A
// Cholesky factorisation then proves ±(M + μ·I) definite, which makes z the global optimum, and the only one.
import { linalg } from "../../linalg";
import type { Symmetric } from "../../linalg/backend";
import { Lanczos, type Subspace } from "../../linalg/lanczos";
import { dot, largestMagnitude, norm, unitVector } from "../../linalg/matrix";
import { multiplyLower, multiplyUpper } from "../../linalg/triangular";
import { factorisations, sameContents } from "../cache";
import { attempt, ErstError } from "../failure";
import { deltasAt, pnlOf, type Book } from "./book";
import type { Market } from "./market";
import type { Optimum } from "./optimum";
import { fewCurved, keyOfBook, sizeBeforeCancelling, WHITENED, type SpectralForm } from "./spectralForm";

/** Below this the whole spectrum takes a few milliseconds. */
const FEWEST_FACTORS = 200;
/** The share of its terms by which the equation may be off. */
const RESIDUAL = 1e-14;
/** An optimum nearer than this, relatively, to a tie or to a book's floor is left to the whole spectrum. */
const MARGIN = 1e-6;

/** The sizes to try. Past the last, the whole spectrum is the cheaper way. */
function* sizesFor(n: number): Generator<number> {
  for (let size = 8; size <= 72 + n / 6; size += Math.max(4, size >> 3)) yield size;
}

/** What is known of one whitened book: its last subspaces, and between which shifts ±M turns definite. */
class Knowledge {
  readonly bytes: number;
  private lanczos: Lanczos | undefined;
  private readonly shifts = [1, -1].map(() => ({ tooSmall: -Infinity, enough: Infinity }));

  constructor(
    readonly matrix: Symmetric,
    readonly grossSize: number,
  ) {
    // The subspaces hold about as much again.
    this.bytes = 2 * matrix.bytes;
  }

  from(slopes: Float64Array): Lanczos {
    if (!this.lanczos || !sameContents(this.lanczos.start, slopes)) this.lanczos = new Lanczos(this.matrix, slopes);
    return this.lanczos;
  }

  /** Whether side·M + shift·I is definite. It first tries a shift near `tooSmall`, whose proof serves other levels. */
  isDefinite(side: 1 | -1, shift: number, tooSmall: number): boolean {
    const known = this.shifts[side > 0 ? 0 : 1];
    known.tooSmall = Math.max(known.tooSmall, tooSmall);
    for (const trial of [known.tooSmall + (shift - known.tooSmall) / 16, shift]) {
      if (shift >= known.enough || shift <= known.tooSmall) break;
      known[this.matrix.isDefinite(side, trial) ? "enough" : "tooSmall"] = trial;
    }
    return shift >= known.enough;
  }
}

export type Question = (form: SpectralForm) => Optimum;
/** Undefined where it cannot prove its answer. */
export type Shortcut = (question: Question) => [SpectralForm, Optimum] | undefined;

/** Undefined where the whole spectrum is as quick, or is sure to be needed. */
export function subspaceShortcut({ sigma, mean }: Market, book: Book): Shortcut | undefined {
  const { gammas } = book;
  const n = mean.length;
  if (!gammas || n < FEWEST_FACTORS || fewCurved(gammas)) return undefined;
  const slopes = multiplyUpper(sigma.lower, deltasAt(book, mean));
  const [constant, slope] = [pnlOf(book, mean), norm(slopes)];
  if (!slope) return undefined;
  const known = factorisations.obtain(
    WHITENED,
    keyOfBook(sigma, gammas),
    () => new Knowledge(linalg.whiten(gammas, sigma.lower), sizeBeforeCancelling(gammas, sigma.vols)),
  );
  if (!Number.isFinite(constant + slope + known.grossSize * n * n)) return undefined;
  const lanczos = known.from(slopes);

  const forms = new Map<Subspace, SpectralForm>();
  const formIn = (subspace: Subspace): SpectralForm => {
    const { spectrum, toVector } = subspace;
    const form = forms.get(subspace) ?? {
      constant,
      curvatures: spectrum.values,
      slopes: spectrum.toEigenbasis(unitVector(spectrum.values.length, 0)).map((share) => share * slope),
      toMove: (z) => multiplyLower(sigma.lower, toVector(spectrum.fromEigenbasis(z))),
    };
    forms.set(subspace, form);
    return form;
  };

  return (question) => {
    for (const size of sizesFor(n)) {
      const subspace = lanczos.subspace(size);
      const form = formIn(subspace);
      const optimum = attempt(() => question(form));
      // A P&L that this subspace cannot reach may lie in a larger one.
      if (optimum instanceof ErstError) continue;
      if (optimum.distance === 0) return [form, optimum];
      const length = norm(optimum.centre);
      const direction = optimum.centre.map((z) => z / length);
      const gradient = direction.map((z, i) => form.curvatures[i] * z + form.slopes[i] / length);
      const multiplier = -dot(direction, gradient);
      const scale = largestMagnitude(form.curvatures) + Math.abs(multiplier);
      const isSolved = subspace.escape(subspace.spectrum.fromEigenbasis(direction)) <= RESIDUAL * scale;
      const side = multiplier > 0 ? 1 : -1;
      const shift = Math.abs(multiplier) - MARGIN * (scale + known.grossSize);
      const tooSmall = -side * form.curvatures[side > 0 ? 0 : form.curvatures.length - 1];
      // A larger subspace seldom takes an optimum away from a tie.
      if (optimum.reach || (tooSmall > 0 && shift <= tooSmall)) return undefined;
      if (isSolved) return shift > 0 && known.isDefinite(side, shift, tooSmall) ? [form, optimum] : undefined;
    }
    return undefined;
  };
}
