import { createContext, useContext, type RefObject } from "react";
import type { Workbook } from "../sheets/workbook";
import type { Settings } from "./settings";

export interface Pane {
  readonly workbook: Workbook;
  readonly dark: boolean;
  /** Goes up whenever cells may have changed. */
  readonly revision: number;
  readonly settings: Settings;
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
