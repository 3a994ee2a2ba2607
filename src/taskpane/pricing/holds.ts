// How a factor's shock enters its cell.
import type { Holds } from "../settings";

export const WAYS: Record<Holds, { readonly words: string; move(now: number, shock: number): number }> = {
  simple: { words: "A level, times (1 + shock)", move: (now, shock) => now * (1 + shock) },
  log: { words: "A level, times exp(shock)", move: (now, shock) => now * Math.exp(shock) },
  diff: { words: "A level, plus the shock", move: (now, shock) => now + shock },
  points: { words: "A level, plus the shock ÷ 100", move: (now, shock) => now + shock / 100 },
  shock: { words: "The shock itself", move: (_, shock) => shock },
};

/** Why a cell with this value cannot take shocks in this way, if it cannot. */
export function misfitOf(holds: Holds, now: number): string | undefined {
  if (holds === "shock" && now !== 0) return "holds a shock already. Set it to 0, or say that it holds a level";
  if ((holds === "simple" || holds === "log") && now === 0) return "is 0, which no multiple will move";
  return undefined;
}
