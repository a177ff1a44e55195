import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { InputError } from "../common/input-error.js";
import { PACKAGE_ROOT } from "../common/package-root.js";

/** A function that a worker can find by name: `module` is a path under sim/, such as "bench/run.js". */
export interface Task {
  readonly module: string;
  readonly name: string;
}

export type Reply<R> = { result: R } | { error: string; isInputError: boolean };

/** Runs pure functions on all cores. Results come back in the order of their inputs, whatever the core count. */
export class Pool {
  private readonly workers: Worker[] = [];

  constructor(private readonly size = availableParallelism()) {}

  async map<A extends unknown[], R>(
    task: Task,
    inputs: readonly A[],
    onDone?: (done: number) => void,
  ): Promise<R[]> {
    while (this.workers.length < Math.min(this.size, inputs.length)) {
      this.workers.push(new Worker(join(PACKAGE_ROOT, "dist/sim/study/pool-worker.js")));
    }
    const results = new Array<R>(inputs.length);
    let next = 0;
    let done = 0;
    const drain = async (worker: Worker) => {
      while (next < inputs.length) {
        const index = next++;
        results[index] = await ask<R>(worker, task, inputs[index]);
        onDone?.(++done);
      }
    };
    await Promise.all(this.workers.map(drain));
    return results;
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()));
  }
}

function ask<R>(worker: Worker, task: Task, input: unknown[]): Promise<R> {
  return new Promise((resolve, reject) => {
    worker.once("error", reject).once("message", (reply: Reply<R>) => {
      worker.off("error", reject);
      if ("result" in reply) resolve(reply.result);
      else reject(reply.isInputError ? new InputError(reply.error) : new Error(reply.error));
    });
    worker.postMessage({ task, input });
  });
}
