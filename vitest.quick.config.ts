import { defineConfig } from "vitest/config";

// These run straight from the source, so nothing is built first.
export default defineConfig({
  test: {
    include: [
      "test/src/safety/{rules/*,guard,overheating}.test.ts",
      "test/src/model/*.test.ts",
      "test/hal/*.test.ts",
      "test/sim/{plant,board/chips,calc,scenario,input}/*.test.ts",
    ],
    exclude: ["test/sim/calc/{cli,docs}.test.ts", "test/sim/input/archives.test.ts"],
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 30_000,
  },
});
