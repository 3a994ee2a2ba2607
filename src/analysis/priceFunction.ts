// A user's pricing function as a model for the searches.

import type { Model } from "../engine/search/pricing";

/** A scenario for which the function throws, or gives no number, has no price. `why` says what it did the last time. */
export function modelOfPrices(
  price: (scenario: Float64Array) => unknown,
  signal?: { throwIfAborted(): void },
): { model: Model; why: () => string } {
  let why = "";
  const valueOf = async (scenario: Float64Array) => {
    try {
      signal?.throwIfAborted();
      const value = await price(scenario);
      why = ` price gave ${typeof value === "number" ? value : `a value of type ${typeof value}`}.`;
      return typeof value === "number" ? value : NaN;
    } catch (error) {
      why = ` price threw: ${error instanceof Error ? error.message : String(error)}`;
      return NaN;
    }
  };
  return {
    model: (scenarios) => Promise.all(scenarios.map(valueOf)).finally(() => signal?.throwIfAborted()),
    why: () => why,
  };
}
