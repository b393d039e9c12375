#!/usr/bin/env node
import { runProgram } from "./program.ts";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` closes the pipe once it has seen enough.
  if (error.code === "EPIPE") process.exit(0);
  process.stderr.write(`siftline: cannot write the output: ${error.message}\n`);
  process.exit(1);
});
// Notes that nobody reads are no reason to lose the results.
process.stderr.on("error", () => {});

// Calling process.exit here would cut off output that is still on its way.
process.exitCode = await runProgram(process.argv.slice(2), process);
