import type { Groups } from "../../engine/covariance/groups";
import { refuse } from "../../engine/failure";
import { count } from "../../engine/wording";
import { distinct, Factors, keyOf, requireDistinct, type Given } from "./factors";

/** A word for each factor, such as its block. Undefined leaves the factor out. */
export interface GivenLabels extends Given {
  readonly labels: readonly (string | undefined)[];
}

/** In the factors' order. */
export function alignLabels({ argument, labels, names }: GivenLabels, factors: Factors): (string | undefined)[] {
  if (!names) {
    if (labels.length < factors.size || labels.slice(factors.size).some(Boolean))
      factors.mismatch(argument, count(labels.length, "label"));
    return labels.slice(0, factors.size);
  }
  requireDistinct(argument, names);
  const aligned = Array<string | undefined>(factors.size).fill(undefined);
  factors.locate(argument, names).forEach((factor, k) => (aligned[factor] = labels[k]));
  return aligned;
}

/** In the order in which they were first given. Without labels, all factors form one group. */
function groupLabels(given: GivenLabels | undefined): string[] {
  if (!given) return ["all"];
  const labels = distinct(given.labels.flatMap((label) => label ?? []));
  return labels.length ? labels : refuse(`${given.argument} leaves every factor out. Give at least one a label.`);
}

export function toGroups(given: GivenLabels | undefined, factors: Factors): Groups {
  if (!given) return { labels: groupLabels(given), membership: Array<number>(factors.size).fill(0) };
  const aligned = alignLabels(given, factors);
  const labels = groupLabels(given);
  const index = new Map(labels.map((label, g) => [keyOf(label), g]));
  return { labels, membership: aligned.map((label) => index.get(keyOf(label ?? "")) ?? -1) };
}

/** The groups as factors of their own, to which amounts and scenarios can be matched. */
export function groupFactors(given: GivenLabels | undefined): Factors {
  const labels = groupLabels(given);
  return new Factors(given?.argument ?? "blocks", labels.length, labels, "group");
}
