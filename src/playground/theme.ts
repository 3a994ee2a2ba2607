// Light and dark, as the system has them.
import { invertColorByMatrix } from "@univerjs/core";
import { ICanvasColorService } from "@univerjs/engine-render";
import { forDarkTheme } from "./darkColors";
import type { Spreadsheet } from "./univer/spreadsheet";

const DARK = matchMedia("(prefers-color-scheme: dark)");

export const isDark = (): boolean => DARK.matches;

export function followSystemTheme({ univer, api }: Spreadsheet, onChange: () => void): void {
  // Univer offers no way to choose how colours are turned, so its private field is set.
  Object.assign(univer.__getInjector().get(ICanvasColorService), {
    _invertAlgo: (color: [number, number, number]) => forDarkTheme(color, invertColorByMatrix(color)),
  });
  DARK.addEventListener("change", () => {
    api.toggleDarkMode(isDark());
    onChange();
  });
}
