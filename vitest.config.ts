import { defineConfig } from "vitest/config";

// This condition points each package at its source, so that tests need no build.
const conditions = ["siftline-source"];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: { include: ["{packages,examples}/*/test/**/*.test.ts", "{bench/,}test/**/*.test.ts"], testTimeout: 60_000 },
});
