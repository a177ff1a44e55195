import { InputError } from "../common/input-error.js";
import type { Reply, Task } from "./pool.js";

export default async function perform({
  task,
  input,
}: {
  task: Task;
  input: unknown[];
}): Promise<Reply<unknown>> {
  const module: Record<string, (...input: unknown[]) => unknown> = await import(`../${task.module}`);
  try {
    return { result: await module[task.name](...input) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}
