// From a study file, a saved workbook and any options on top of them, to one Spec and the sources of its data.
import { dirname, isAbsolute, join } from "node:path";
import { refuse } from "../engine/failure";
import { decode } from "../files/decode";
import { savedCellsOf } from "../files/savedCells";
import { restoreSettings } from "../settings/settings";
import { FILE_DATA_KEYS, studyFileOf, type FileDataKey } from "../settings/studyFile";
import { dataInUse, idleChoices } from "../settings/studyOfSettings";
import { formatReference, parseReference } from "../sheets/address";
import { tried } from "../sheets/expression";
import { DATA_KEYS } from "../study/data";
import { choicesIn, DEFAULT_SPEC, SPEC_KEYS, SPEC_VERSION, type Spec } from "../study/spec";
import { Files, inFile } from "./files";
import { asKey, checkOptions, type CheckedOptions, type Spelling } from "./schema";

export interface StudyRequest {
  readonly options: CheckedOptions;
  /** The keys that the user stated, and that must therefore have an effect. */
  readonly stated: readonly string[];
  /** Whether the choices are those of the pane, which keeps blocks that no longer fit and passes over them. */
  readonly isFromPane: boolean;
}

const QUESTION_KEYS = ["level", "onceIn", "pnl", "scenario", "shocks"] as const;

/** Fills in the choices that follow from others. */
function withImplied(options: CheckedOptions, spell: Spelling): CheckedOptions {
  const asked = QUESTION_KEYS.filter((key) => options[key] !== undefined);
  if (asked.length > 1)
    refuse(`Give only one of ${asked.map((key) => spell(key)).join(" and ")}. A study finds the others from it.`);
  if (options.shocks && options.follow)
    refuse(
      `The factors that ${spell("shocks")} leaves out do not move. For them to follow, give the shocks as ${spell("scenario")}.`,
    );
  if (options.book && (options.deltas ?? options.gammas))
    refuse(`Give either ${spell("book")}, or ${spell("deltas")} and ${spell("gammas")}.`);
  return {
    ...(asked.length > 0 && { start: asked[0] === "shocks" ? "scenario" : asked[0] }),
    ...((options.since ?? options.until) && { window: "dates" }),
    ...(options.kinds && { changes: "each" }),
    ...(options.multiplier && { stress: "volatilities" }),
    ...((options.theta ?? options.fitTheta) && { stress: "correlations" }),
    ...options,
  };
}

/** Paths in a study file start from its own folder. */
function withPathsFrom(folder: string, options: CheckedOptions): CheckedOptions {
  const placed = <T>(source: T) =>
    typeof source === "string" && !isAbsolute(source) && folder !== "." ? join(folder, "./") + source : source;
  const sources = (Object.keys(FILE_DATA_KEYS) as FileDataKey[]).flatMap((key) =>
    options[key] ? [[key, placed(options[key])]] : [],
  );
  const market = options.market?.map((history) => ({ ...history, source: placed(history.source) }));
  return { ...options, ...Object.fromEntries(sources), ...(market && { market }) };
}

async function readStudyFile(files: Files, path: string): Promise<CheckedOptions> {
  const { text } = decode(await files.bytesOf(path), "windows-1252");
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    refuse(
      `It is neither a workbook nor valid JSON: ${(error as Error).message}. Market data and a book each have a choice of their own.`,
    );
  }
  const options = checkOptions(json, asKey);
  if (!options.version) refuse(`It needs ${asKey("version", SPEC_VERSION)}.`);
  return withPathsFrom(dirname(path), withImplied(options, asKey));
}

/** The study that the pane left in a workbook. A range that has moved since is found by its anchor. */
async function readSavedStudy(files: Files, path: string): Promise<CheckedOptions> {
  const opened = await files.workbook(path);
  const { settings, newer, originals } = restoreSettings(opened.document.settings);
  if (newer) refuse("Its choices come from a newer ERST.");
  if (!settings.market && !settings.stressedSigma)
    refuse(
      "It holds no study. Pick the data in the ERST pane and save the workbook, or give its sheets as the market data and the book.",
    );
  if (originals) refuse("A repricing run was cut short in it. Open the ERST pane, which offers to restore the cells.");
  if (settings.book === "cells")
    refuse(
      "Its book is priced by its own cells, which only the pane can recalculate. Measure the Greeks there, and use them as the book.",
    );
  const used = dataInUse(settings);
  for (const key of DATA_KEYS) {
    const [anchor, last] = [settings.anchors[key], parseReference(settings[key])];
    if (!used[key] || !anchor || !last || !("area" in last)) continue;
    const place = await tried(savedCellsOf(opened).locate({ kind: "name", sheet: undefined, name: anchor.name }));
    if (!place && key !== "blocks")
      refuse(`The cells that were last at ${settings[key]} have been deleted. Pick the range again in the pane.`);
    settings[key] = place ? formatReference({ kind: last.kind, ...place }) : "";
  }
  return withImplied(checkOptions(studyFileOf(settings, path), asKey), asKey);
}

/** A question, or a book, on top replaces the one underneath. */
function layered(base: CheckedOptions, top: CheckedOptions): CheckedOptions {
  const replaced: readonly string[] = [
    ...(top.start ? QUESTION_KEYS : []),
    ...((top.book ?? top.deltas ?? top.gammas)
      ? ["book", "deltas", "gammas", "repricedOn", "repricedPnl", "greeksPnl"]
      : []),
    ...(top.theta ? ["fitTheta"] : []),
  ];
  return { ...Object.fromEntries(Object.entries(base).filter(([key]) => !replaced.includes(key))), ...top };
}

export const specFrom = (options: CheckedOptions): Spec => ({
  ...DEFAULT_SPEC,
  ...choicesIn(
    options,
    SPEC_KEYS.filter((key) => options[key] !== undefined),
  ),
});

/** A choice that would be passed over is refused, as the user would take the answer to reflect it. */
export function requireEffect(spec: Spec, stated: readonly string[], spell: Spelling): void {
  const idle = idleChoices(spec).find(({ key }) => stated.includes(key));
  if (!idle) return;
  const cause =
    idle.because === "start"
      ? `in a study that starts from ${spell(spec.start)}`
      : `with ${spell(idle.because, spec[idle.because])}`;
  refuse(`${spell(idle.key)} has no effect ${cause}.`);
}

/** `path` is that of a study file or of a workbook, if there is one. */
export async function requestOf(
  files: Files,
  path: string | undefined,
  given: unknown,
  spell: Spelling,
): Promise<StudyRequest> {
  const top = withImplied(checkOptions(given, spell), spell);
  if (path === undefined) return { options: top, stated: Object.keys(top), isFromPane: false };
  const isFromPane = await inFile(path, () => files.isWorkbook(path));
  const base = await inFile(path, async () => {
    const options = await (isFromPane ? readSavedStudy : readStudyFile)(files, path);
    requireEffect(specFrom({ marketIs: "prices", ...options }), Object.keys(options), asKey);
    return options;
  });
  return { options: layered(base, top), stated: Object.keys(top), isFromPane };
}
