import type { Range } from "../cells/grid";

/** A formula's arguments, by name. */
export type Arguments<Name extends string> = Readonly<Record<Name, Range>>;

/** Marks a formula or a preview that iterates or samples, so that small ranges are no promise of a short wait. */
export function openEnded<Body extends (args: never, options: never) => unknown>(
  body: Body,
): Body & { readonly openEnded: true } {
  return Object.assign(body, { openEnded: true as const });
}
