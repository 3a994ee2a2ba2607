// The page's side: one Worker, one job at a time, so that all jobs share its cache of factorisations.
import type { ErrorCell, Range } from "../cells/grid";
import { unpack } from "../cells/packed";
import { packPlainly } from "./dataTypes";
import { perform, type DatedCall, type Result } from "./work";
import type { Reply, WorkOrder } from "./worker";

export interface Job {
  readonly call: DatedCall;
  readonly ranges: readonly Range[];
  readonly onProgress?: (fraction: number) => void;
  /** Only the first call counts. */
  readonly settle: (result: Result) => void;
}

export const CANCELLED: ErrorCell = { code: "#N/A", message: "The calculation was cancelled." };
const CRASHED: ErrorCell = {
  code: "#VALUE!",
  message: "The calculation stopped, perhaps for lack of memory. Recalculate, or try a smaller problem.",
};
/** Stopping the Worker empties its cache, so a cancelled job that is nearly done gets this long to finish. */
const GRACE_MS = 250;
/** A Worker whose script has not arrived by then is given up, as when the add-in's server does not answer. */
const START_MS = 30_000;

export class WorkerQueue {
  private waiting: Job[] = [];
  private running: Job | undefined;
  private worker: Worker | undefined;
  private ready = false;

  constructor(private readonly startWorker: () => Worker) {}

  submit(job: Job): void {
    this.waiting.push(job);
    this.advance();
  }

  cancel(job: Job): void {
    job.settle({ error: CANCELLED });
    this.waiting = this.waiting.filter((other) => other !== job);
    if (job === this.running) setTimeout(() => job === this.running && this.stop(), GRACE_MS);
  }

  /** Cancels every job and stops the Worker. The next job starts another. */
  close(): void {
    for (const job of [this.running, ...this.waiting.splice(0)]) job?.settle({ error: CANCELLED });
    this.stop();
  }

  private advance(): void {
    if (this.running || !this.waiting.length) return;
    if (!this.worker) return this.start();
    if (!this.ready) return;
    const [job] = this.waiting.splice(0, 1);
    this.running = job;
    try {
      const ranges = job.ranges.map(({ name, cells }) => ({ name, grid: packPlainly(cells)[1] }));
      const request: WorkOrder = { call: job.call, ranges };
      this.worker.postMessage(
        request,
        ranges.map(({ grid }) => grid.numbers.buffer),
      );
    } catch {
      this.fail();
    }
  }

  private start(): void {
    try {
      this.worker = this.startWorker();
    } catch {
      return this.fail();
    }
    const { worker } = this;
    setTimeout(() => worker === this.worker && !this.ready && this.fail(), START_MS);
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    this.worker.onerror = this.worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      this.fail();
    };
  }

  private receive(reply: Reply): void {
    if ("progress" in reply) return this.running?.onProgress?.(reply.progress);
    if ("ready" in reply) this.ready = true;
    else this.running?.settle("packed" in reply ? { grid: unpack(reply.packed), result: reply.result } : reply);
    this.running = undefined;
    this.advance();
  }

  /** Where no Worker will start, a slow answer on the page is better than none. The next job tries again. */
  private fail(): void {
    if (this.running) this.running.settle({ error: CRASHED });
    else if (!this.ready) for (const job of this.waiting.splice(0)) job.settle(perform(job.call, job.ranges));
    this.stop();
  }

  private stop(): void {
    this.worker?.terminate();
    this.worker = this.running = undefined;
    this.ready = false;
    this.advance();
  }
}
