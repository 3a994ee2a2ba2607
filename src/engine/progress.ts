// Long loops say how far they are. Calculations are synchronous, so there is one listener at a time.

type Listener = (fraction: number) => void;
let listener: Listener | undefined;

export function reportProgress(fraction: number): void {
  listener?.(fraction);
}

export function withProgress<T>(onProgress: Listener | undefined, work: () => T): T {
  listener = onProgress;
  try {
    return work();
  } finally {
    listener = undefined;
  }
}
