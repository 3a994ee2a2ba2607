// Three ways in which Univer sends keys to the wrong place.
import {
  DOCS_FORMULA_BAR_EDITOR_UNIT_ID_KEY,
  DOCS_NORMAL_EDITOR_UNIT_ID_KEY,
  ICommandService,
  LifecycleService,
  LifecycleStages,
  type Univer,
} from "@univerjs/core";
import type { FUniver } from "@univerjs/presets";
import { element } from "./page";

/**
 * Univer draws its sheet some time after it starts, and then takes the keyboard from whatever has it. The rest of an
 * entry that was begun elsewhere would overwrite a cell, so no field may be offered before this resolves.
 */
export function keyboardTaken(univer: Univer): Promise<void> {
  return univer.__getInjector().get(LifecycleService).onStage(LifecycleStages.Rendered);
}

/** While an editor's list of functions is open, this command works it by key code. */
const LIST_COMMANDS = [DOCS_NORMAL_EDITOR_UNIT_ID_KEY, DOCS_FORMULA_BAR_EDITOR_UNIT_ID_KEY].map(
  (editor) => `sheet.formula-embedding-editor.search_function.${editor}`,
);
const ESCAPE = 27;

/**
 * Univer updates its list of suggested functions only when the typing pauses. So the list for the "B" of "=SUM(A1:B"
 * can still be open after "2)", and Enter would pick from it instead of entering the formula. This closes such a list.
 * It must be called before Univer starts, to hear Enter first.
 */
export function closeStaleSuggestions(univer: () => Univer): void {
  let pastName = false;
  addEventListener("input", (event) => (pastName = /[^\p{L}._]$/u.test((event as InputEvent).data ?? "")), true);
  const close = ({ key }: KeyboardEvent) => {
    if (key !== "Enter" || !pastName) return;
    const commands = univer().__getInjector().get(ICommandService);
    for (const id of LIST_COMMANDS) if (commands.hasCommand(id)) commands.syncExecuteCommand(id, { keyCode: ESCAPE });
  };
  addEventListener("keydown", close, true);
}

/** Where the keyboard lands in each part of the page, in the order of F6. */
const LANDINGS = {
  bar: "#open",
  sheet: `#__editor_${DOCS_NORMAL_EDITOR_UNIT_ID_KEY}`,
  pane: '#pane [role="tab"][aria-selected="true"]',
};

/**
 * The grid takes Tab for itself. F6 moves to the next part of the page, as in Excel, and so does Tab after Escape; with
 * Shift, they move back. It must be called before Univer starts, to hear those keys first.
 */
export function letKeyboardLeave(api: () => FUniver): void {
  let escaped = false;
  const leave = (event: KeyboardEvent) => {
    if (event.key === "Shift") return;
    const parts = Object.keys(LANDINGS).filter((id) => !element(id).hidden) as (keyof typeof LANDINGS)[];
    const isInGrid = document.activeElement?.matches(LANDINGS.sheet) && !api().getActiveWorkbook()?.isCellEditing();
    const wanted = event.key === "F6" || (event.key === "Tab" && escaped && isInGrid);
    escaped = event.key === "Escape" && Boolean(isInGrid);
    if (!wanted) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const holder = parts.findIndex((id) => element(id).contains(document.activeElement));
    const now = holder < 0 ? parts.indexOf("sheet") : holder;
    const next = parts[(now + (event.shiftKey ? parts.length - 1 : 1)) % parts.length];
    document.querySelector<HTMLElement>(LANDINGS[next])?.focus();
  };
  addEventListener("keydown", leave, true);
}

/** Univer's editor lies outside the grid, and would go on taking keys for a grid that is locked. */
export function holdKeysWhileLocked(): void {
  const hold = (event: Event) => {
    const { target } = event;
    const isForSheet = !(target instanceof Element) || (target !== document.body && !target.closest("#pane, #bar"));
    if (!isForSheet || !document.querySelector("#sheet > [inert]") || (event as KeyboardEvent).key === "F6") return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  for (const type of ["keydown", "beforeinput", "paste", "cut"]) addEventListener(type, hold, true);
}
