// The page's own elements, around the sheet and the pane.

export const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

export const HINT =
  "Type =ERST. in any cell. Select a cell that shows an error to read its message here. F6 moves between the sheet, the pane and the top bar.";

export function say(text: string, isProblem = false): void {
  element("message").textContent = text;
  element("message").classList.toggle("problem", isProblem);
}
