// Copula models as plain objects.
import { toModel, type Joint, type Model } from "../analysis/copulas";
import { readModel } from "../cells/read/model";
import { FAMILIES } from "../engine/copula/fitCopula";
import { refuse } from "../engine/failure";
import { quote } from "../engine/wording";
import { isModel, keywordOf, matrixOf, sigmaOf, toTable } from "./arguments";
import type { Input } from "./matching";
import { modelNaming } from "./modelNaming";
import type { Naming } from "./provenance";
import { namedSquare } from "./results";
import type { CopulaModel } from "./types";

export function modelOf({ family, degrees, margins, correlations }: CopulaModel): Model & { readonly sigma: Input } {
  const square = matrixOf("sigma", correlations);
  if (margins?.length !== square.matrix.rows)
    refuse("sigma: a copula model needs one margin for each row of its correlations.");
  const isNormal = keywordOf("family", family, FAMILIES) === "normal";
  const shapes = margins.map(({ location, scale, degrees, skew }) => ({ location, scale, degrees, skew }));
  const { names, lost } = modelNaming(
    margins.map(({ name }) => name),
    square,
    (place, listed, carried) =>
      `sigma: margin ${place} is for ${quote(listed)}, but that row of the correlations is for ${quote(carried)}. ` +
      "Use pickModel() to reorder a model.",
  );
  const model = toModel({ ...square, names }, { degrees: isNormal ? Infinity : (degrees ?? NaN), shapes });
  return { ...model, sigma: { ...model.sigma, lost } };
}

/** A covariance, a model, or the cells of one. */
export function jointOf(given: unknown): Joint {
  if (isModel(given)) return modelOf(given);
  const hasText = Array.isArray(given) && Array.isArray(given[0]) && given[0].some((cell) => typeof cell === "string");
  return (hasText && readModel(toTable("sigma", given))) || { sigma: sigmaOf(given) };
}

export function plainModel(
  { sigma, copula: { degrees, shapes } }: { sigma: Pick<Model["sigma"], "matrix"> } & Pick<Model, "copula">,
  naming: Naming,
): CopulaModel {
  const family = degrees === Infinity ? ({ family: "normal" } as const) : ({ family: "t", degrees } as const);
  const margins = shapes.map((shape, i) => ({ ...(naming.names && { name: naming.names[i] }), ...shape }));
  return { ...family, margins, correlations: namedSquare(sigma.matrix, naming) };
}
