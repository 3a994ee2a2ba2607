// How a factor's shock enters a pricing model.

export const SHOCK_ENTRIES = {
  simple: { words: "A level, times (1 + shock)", move: (now: number, shock: number) => now * (1 + shock) },
  log: { words: "A level, times exp(shock)", move: (now: number, shock: number) => now * Math.exp(shock) },
  diff: { words: "A level, plus the shock", move: (now: number, shock: number) => now + shock },
  points: { words: "A level, plus the shock ÷ 100", move: (now: number, shock: number) => now + shock / 100 },
  shock: { words: "The shock itself", move: (_: number, shock: number) => shock },
};

export type ShockEntry = keyof typeof SHOCK_ENTRIES;

/** A factor that a pricing model reads. */
export interface PricedFactor {
  readonly factor: string;
  readonly entry: ShockEntry;
}

/** Why a cell with this value cannot take shocks in this way, if it cannot. */
export function misfitOf(entry: ShockEntry, now: number): string | undefined {
  if (entry === "shock" && now !== 0) return "holds a shock already. Set it to 0, or say that it holds a level";
  if ((entry === "simple" || entry === "log") && now === 0) return "is 0, which no multiple will move";
  return undefined;
}
