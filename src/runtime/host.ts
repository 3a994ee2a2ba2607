// What the functions must know of the Excel that calls them. They may not ask it themselves, so the page tells them.
import type { DateSystem } from "../analysis/history/calendar";

/** How long formulas wait to hear the date system before they do without it. */
const PATIENCE_MS = 5_000;

let largest = Infinity;
let known: DateSystem | undefined = 1900;
let awaited: Promise<DateSystem | undefined> | undefined;
let waiting: Promise<DateSystem | undefined> | undefined;

export function setLargestMessage(bytes: number): void {
  largest = bytes;
}

/** In bytes, of what can pass between Excel and a function at once. */
export const largestMessage = (): number => largest;

/** `answer` resolves to undefined if Excel does not tell. */
export function expectDateSystem(answer: Promise<DateSystem | undefined>): void {
  [awaited, waiting] = [answer, undefined];
  void answer.then((found) => {
    if (awaited === answer) [known, awaited] = [found, undefined];
  });
}

/** Undefined if it is not known. */
export function dateSystem(): DateSystem | undefined | Promise<DateSystem | undefined> {
  if (!awaited) return known;
  return (waiting ??= Promise.race([
    awaited,
    new Promise<undefined>((resolve) => setTimeout(() => resolve(undefined), PATIENCE_MS)),
  ]));
}
