// Long loops say how far they are. Calculations are synchronous, so there is one listener at a time.

type Listener = (fraction: number) => void;
let listener: Listener | undefined;

export function reportProgress(fraction: number): void {
  listener?.(fraction);
}

/** With no listener, it silences one step of a longer loop, whose own progress would set the loop's back. */
export function withProgress<T>(onProgress: Listener | undefined, work: () => T): T {
  const before = listener;
  listener = onProgress;
  try {
    return work();
  } finally {
    listener = before;
  }
}
