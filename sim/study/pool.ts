import { availableParallelism } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Tinypool } from "tinypool";
import { InputError } from "../common/input-error.js";
import { PACKAGE_ROOT } from "../common/package-root.js";

/** A function that a worker can find by name: `module` is a path under sim/, such as "run/run.js". */
export interface Task {
  readonly module: string;
  readonly name: string;
}

/** An error loses its class on the way from a worker, so bad input comes back as a value. */
export type Reply<R> = { result: R } | { refusal: string };

/** Runs pure functions on all cores. Results come back in the order of their inputs, whatever the core count. */
export interface Pool {
  map<A extends unknown[], R>(
    task: Task,
    inputs: readonly A[],
    onDone?: (done: number) => void,
  ): Promise<R[]>;
}

/** The workers are stopped however `work` ends. */
export async function withPool<Result>(
  jobs: number | undefined,
  work: (pool: Pool) => Promise<Result>,
): Promise<Result> {
  const workers = new Tinypool({
    filename: pathToFileURL(join(PACKAGE_ROOT, "dist/sim/study/pool-worker.js")).href,
    minThreads: 1,
    maxThreads: jobs ?? availableParallelism(),
    idleTimeout: 60_000,
  });
  const map = <A extends unknown[], R>(task: Task, inputs: readonly A[], onDone?: (done: number) => void) => {
    let done = 0;
    const run = async (input: A) => {
      const reply: Reply<R> = await workers.run({ task, input });
      if ("refusal" in reply) throw new InputError(reply.refusal);
      onDone?.(++done);
      return reply.result;
    };
    return Promise.all(inputs.map(run));
  };
  try {
    return await work({ map });
  } finally {
    await workers.destroy();
  }
}
