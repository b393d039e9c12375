import { SiftError } from "@siftline/core";
import { parseTime } from "@siftline/logs";
import { Command, CommanderError, InvalidArgumentError } from "commander";
import { type CheckOptions, check } from "./commands/check.ts";
import { type RunOptions, run } from "./commands/run.ts";
import { type WhyOptions, why } from "./commands/why.ts";
import { type Terminal, tell } from "./terminal.ts";

const BAD_INPUT = 2;

const EXAMPLES = `
Examples:
  siftline run stories.sift events.jsonl
  siftline run stories.sift events.jsonl --id event_id --time day --json
  my-game | siftline run stories.sift -
  siftline why stories.sift events.jsonl --pattern revenge --given victim=ann
  siftline check stories.sift events.jsonl`;

/** Runs one command line, and returns the exit status. */
export async function runProgram(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    await program(terminal).parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    // Commander has already printed its own errors.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
    const isBadInput = error instanceof SiftError;
    tell(terminal, isBadInput ? `error: ${error.message}` : `internal error: ${String(error)}`);
    return isBadInput ? BAD_INPUT : 1;
  }
}

function program(terminal: Terminal): Command {
  const siftline = new Command("siftline")
    .description("Finds the stories in a log of events, and says why one did not happen.")
    .addHelpText("afterAll", EXAMPLES)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => tell(terminal, text.trimEnd()),
    });

  withInputs(
    siftline
      .command("run")
      .description("print the stories that happened")
      .option("--incremental", "feed the log through the incremental engine; the output is the same")
      .option("--json", "print one match a line, as JSON"),
  ).action((patterns: string, logs: string[], options: RunOptions) => run(patterns, logs, options, terminal));

  withInputs(
    siftline
      .command("why")
      .description("explain why a story did not happen")
      .option("--pattern <name>", "the pattern to explain (default: all)")
      .option("--given <var=value>", "fix a variable, such as guest=ann; repeatable", append)
      .option("--json", "print one explanation a line, as JSON"),
  ).action((patterns: string, logs: string[], options: WhyOptions) => why(patterns, logs, options, terminal));

  withInputs(
    siftline
      .command("check")
      .description("report a pattern file's errors and probable mistakes")
      .option("--json", "print one error, warning or note a line, as JSON"),
  ).action((patterns: string, logs: string[], options: CheckOptions) => check(patterns, logs, options, terminal));

  return siftline;
}

function withInputs(command: Command): Command {
  return command
    .argument("<patterns>", "a pattern file: .sift, .fabula or .winnow")
    .argument("[logs...]", "JSON Lines logs, or - for standard input (default: the pattern file's graph block)")
    .option("--at <time>", "sift as of this time, a number or an ISO date", time)
    .optionsGroup("Log options:")
    .option("--id <field>", "names the event (default: id, else a generated name)")
    .option("--time <field>", "the start, a number or an ISO date (default: a usual name, else the row number)")
    .option("--end <field>", "the end (default: open)")
    .option("--order <field>", "sequences the events of one time; `row` is their place in the file")
    .option("--refs <a,b>", "the fields that name nodes (default: those that the patterns use as nodes)", appendList)
    .option("--null <text>", 'a further spelling of "no value", such as -1; repeatable', append);
}

function append(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function appendList(list: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...list.split(",").map((item) => item.trim())].filter((item) => item !== "");
}

function time(text: string): number {
  const parsed = parseTime(text);
  if (parsed === undefined) throw new InvalidArgumentError("It must be a number or a date such as 2024-03-01.");
  return parsed;
}
