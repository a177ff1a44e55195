import { Pool } from "../../study/pool.js";

/** Workers that are stopped however `work` ends. */
export async function withPool<Result>(
  jobs: number | undefined,
  work: (pool: Pool) => Promise<Result>,
): Promise<Result> {
  const pool = new Pool(jobs);
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}
