import { parentPort } from "node:worker_threads";
import { InputError } from "../common/input-error.js";
import type { Reply, Task } from "./pool.js";

async function perform(task: Task, input: unknown[]): Promise<Reply<unknown>> {
  try {
    const module: Record<string, (...input: unknown[]) => unknown> = await import(`../${task.module}`);
    return { result: await module[task.name](...input) };
  } catch (error) {
    if (error instanceof InputError) return { error: error.message, isInputError: true };
    return { error: (error instanceof Error && error.stack) || String(error), isInputError: false };
  }
}

parentPort?.on("message", async ({ task, input }: { task: Task; input: unknown[] }) => {
  parentPort?.postMessage(await perform(task, input));
});
