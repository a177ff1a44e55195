import { defineConfig } from "vitest/config";

// Only tests that take milliseconds, since every mutant runs all those that reach it.
export default defineConfig({
  test: {
    include: ["test/safety/rules/*.test.ts", "test/safety/guard.test.ts", "test/safety/overheating.test.ts"],
  },
});
