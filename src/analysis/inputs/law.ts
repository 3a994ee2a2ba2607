import { refuse } from "../../engine/failure";
import type { Law } from "../../engine/laws/law";
import { sampledLaw } from "../../engine/laws/sampled";
import { count } from "../../engine/wording";
import { requireDistance } from "./checks";

export function lawOfDistances(distances: Float64Array): Law {
  if (distances.length < 2) refuse(`dist has ${count(distances.length, "distance")}; a sampled law needs many.`);
  return sampledLaw(distances.map((distance) => requireDistance("dist", distance)));
}
