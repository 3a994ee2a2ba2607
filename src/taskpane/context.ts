import { createContext, useContext, type RefObject } from "react";
import type { Workbook } from "../sheets/workbook";
import type { Choices, ChoicesState } from "./choices";
import type { Settings } from "../settings/settings";

/** Reads a range again: whether its cells are as they were, and where they are now. */
export type RangeCheck = (signal: AbortSignal) => Promise<{ same: boolean; address: string }>;

export interface Pane extends ChoicesState {
  readonly workbook: Workbook;
  readonly choices: Choices;
  readonly dark: boolean;
  /** False if it is not known from which year the workbook counts its dates. */
  readonly datesKnown: boolean;
  /** Goes up whenever cells may have changed. */
  readonly revision: number;
  /** The revision of the last change that the workbook told of. The others are only precautions. */
  readonly lastEdit: number;
  /** One for each range in use. */
  readonly rangeChecks: Set<RangeCheck>;
  /** Set to have the next result scroll itself into view. */
  readonly revealRef: RefObject<boolean>;
  update(changes: Partial<Settings>): void;
}

export const PaneContext = createContext<Pane | undefined>(undefined);

export function usePane(): Pane {
  const pane = useContext(PaneContext);
  if (!pane) throw new Error("The task pane's controls need its context.");
  return pane;
}
