// How factors and numbers are spelled in messages and labels.

/** Factor names, where the inputs had them. */
export type Names = readonly string[] | undefined;

const LONGEST_QUOTE = 60;

export function quote(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

/** For a cell. */
export function labelOf(names: Names, i: number): string {
  return names?.[i] ?? `Factor ${i + 1}`;
}

/** For a sentence. */
export function mention(names: Names, i: number, noun = "factor"): string {
  return names ? quote(names[i]) : `${noun} ${i + 1}`;
}

/** The first few items, and how many more there are. */
export function listOf(items: readonly string[], most = 5): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

export function figure(value: number): string {
  return String(Number(value.toPrecision(9)));
}

/** "1 row", "2,000 rows". */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount.toLocaleString("en-US")} ${amount === 1 ? noun : plural}`;
}
