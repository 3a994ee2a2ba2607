// What the market data holds, whichever of its factors are then used.
import { Factors } from "../../analysis/inputs/factors";
import { labelOf } from "../../engine/wording";
import type { Look } from "../../previews/survey";
import { ask, tried, type Calculator, type Expression } from "../../sheets/expression";
import type { Settings } from "../settings";

interface Picked {
  readonly source: Settings["source"];
  readonly given: Expression;
  readonly kinds?: Expression;
}

export interface Survey extends Look, Picked {
  readonly factors: Factors;
  readonly labels: string[];
  /** A Σ of the same factors that stands in for the data's own. */
  readonly stressed?: Expression;
}

async function look(calculate: Calculator, picked: Picked): Promise<Survey> {
  const found = await ask(
    calculate,
    "survey",
    { market: picked.given, kinds: picked.kinds },
    { source: picked.source },
  );
  const { names, series } = found;
  return {
    ...found,
    ...picked,
    factors: new Factors("Σ", series.length, names),
    labels: series.map((_, i) => labelOf(names, i)),
  };
}

/** The data behind a stressed Σ still tells its units, its period and its past, if it has the same factors. */
export async function surveyMarket(
  calculate: Calculator,
  picked: Picked | undefined,
  stressed: Expression | undefined,
) {
  if (!stressed) return picked && look(calculate, picked);
  const alone = await look(calculate, { source: "sigma", given: stressed });
  const behind = picked && (await tried(look(calculate, picked)));
  return { ...(behind?.labels.join("\n") === alone.labels.join("\n") ? behind : alone), stressed };
}
