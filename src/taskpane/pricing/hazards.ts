// What a value's formulas hold that would make repricing it meaningless.
import { refuse } from "../../engine/failure";
import { CellSet, usesOf, type Uses } from "../../files/dependencies";
import { NEWER_FUNCTIONS } from "../../files/xlsx/newerFunctions";
import { tokensOf } from "../../files/xlsx/tokens";
import { addressOf } from "../../sheets/address";
import { corner, overlap } from "../../sheets/area";
import type { SheetFormula } from "../../sheets/modelCells";
import type { Place, Workbook } from "../../sheets/workbook";

const RANDOM = /^(?:RAND|RANDBETWEEN|RANDARRAY|NOW)$/;
/** Excel's own, and those of the common data vendors. */
const FEEDS = /^(?:RTD|WEBSERVICE|STOCKHISTORY|CUBE\w+|PY|COPILOT|BD[PHS]|BQL|TR|RTGET|RHISTORY|RDP\..*|FDS|CIQ)$/;
const OLDER_WITH_A_POINT = /^(?:ERROR\.TYPE|(?:ISO|ECMA)\.CEILING|\w+\.INTL)$/;

/** An add-in's functions have a namespace, and answer when they are ready. */
const isOfAddIn = (name: string) => name.includes(".") && !NEWER_FUNCTIONS.has(name) && !OLDER_WITH_A_POINT.test(name);

type Step = Place & Uses;

/** The cells of every table of which a formula names a part. */
async function tableFinder(
  workbook: Workbook,
  sheets: readonly string[],
): Promise<(text: string, at: Place) => Place[]> {
  const tables: (Place & { name: string })[] = [];
  for (const sheet of sheets)
    tables.push(...(await workbook.tablesOn(sheet)).map(({ name, area }) => ({ name, sheet, area })));
  return (text, at) => {
    const named = tables.length
      ? tokensOf(text).filter(({ type }) => type === "structured" || type === "range_named")
      : [];
    return named.flatMap(({ value }) => {
      const name = value.replace(/\[.*/s, "").toLowerCase();
      return tables.filter((table) =>
        name ? table.name.toLowerCase() === name : table.sheet === at.sheet && overlap(table.area, at.area),
      );
    });
  };
}

/** Every formula on which the value depends, as far as their text tells. */
async function precedentsOf(workbook: Workbook, value: Place, signal: AbortSignal): Promise<Step[]> {
  const [names, sheets] = [await workbook.model.names(), await workbook.sheetNames()];
  const tablesIn = await tableFinder(workbook, sheets);
  const unseen = new Map<string, Set<SheetFormula>>();
  const [steps, queue, asked] = [[] as Step[], [value], new Set<string>()];
  for (const place of queue) {
    const sheet = sheets.find((name) => name.toLowerCase() === place.sheet.toLowerCase());
    if (!sheet || asked.has(addressOf(place))) continue;
    asked.add(addressOf(place));
    const formulas = unseen.get(sheet) ?? new Set(await workbook.model.formulasOn(sheet));
    unseen.set(sheet, formulas);
    signal.throwIfAborted();
    for (const formula of formulas) {
      const { text, area } = formula;
      if (!overlap(area, place.area)) continue;
      formulas.delete(formula);
      const step = { sheet, area, ...usesOf(text, sheet, names) };
      step.places.push(...tablesIn(text, step));
      steps.push(step);
      queue.push(...step.places);
    }
  }
  return steps;
}

/** The formulas that a write to the inputs, or their restoring, has calculated again. */
function downstreamOf(inputs: readonly Place[], steps: readonly Step[]): Set<Step> {
  const [moved, found] = [new CellSet(), new Set<Step>()];
  for (const input of inputs) moved.add(input);
  for (let before = -1; before < found.size;) {
    before = found.size;
    for (const step of [...steps].reverse()) {
      if (found.has(step) || ![step, ...step.places].some((place) => moved.meets(place))) continue;
      found.add(step);
      moved.add(step);
    }
  }
  return found;
}

/** Resolves to whether the value's formulas lead to each input. */
export async function requireNoHazard(
  workbook: Workbook,
  inputs: readonly Place[],
  value: Place,
  signal: AbortSignal,
): Promise<boolean[]> {
  const steps = await precedentsOf(workbook, value, signal);
  const downstream = downstreamOf(inputs, steps);
  for (const step of steps) {
    const at = addressOf({ ...step, area: corner(step.area) });
    for (const name of step.functions) {
      if (RANDOM.test(name))
        refuse(
          `The value depends on ${name}, in ${at}, so it differs at each calculation. Paste that as values first.`,
        );
      if (name === "KEPT.VALUE" && downstream.has(step))
        refuse(`The value depends on ${at}, which keeps its saved value here and would not follow the inputs.`);
      if (FEEDS.test(name) || (isOfAddIn(name) && downstream.has(step)))
        refuse(
          `The value depends on ${name}, in ${at}, which answers later than ERST can wait for. Replace it, or reprice the scenarios of ERST.BUMPS yourself.`,
        );
    }
  }
  return inputs.map(({ sheet, area }) =>
    steps.some(({ places }) =>
      places.some((place) => place.sheet.toLowerCase() === sheet.toLowerCase() && overlap(place.area, area)),
    ),
  );
}
