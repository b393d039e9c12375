import { didYouMean, escapeControls, SiftError } from "@siftline/core";
import { freeze } from "immer";
import type * as z from "zod/mini";

/** Checks a method's options. Each schema's error text completes "NAME must be …". */
export function checkOptions(method: string, schema: z.ZodMiniObject, options: unknown): void {
  const issue = schema.safeParse(options).error?.issues[0];
  if (issue === undefined) return;
  const fail = (problem: string): SiftError =>
    new SiftError("invalid-argument", escapeControls(`${method}: ${problem}`));
  if (issue.code === "unrecognized_keys") {
    throw fail(`there is no option "${issue.keys[0]}"${didYouMean(issue.keys[0], Object.keys(schema.shape))}`);
  }
  if (issue.path.length === 0) throw fail("the options must be an object");
  throw fail(`${issue.path.join(".")} must be ${issue.message}`);
}

/** A frozen copy of a saved tracker, whose schema starts with its `format` and `version`. */
export function loadTracker<Tracker>(method: string, schema: z.ZodMiniType<Tracker>, saved: unknown): Tracker {
  const parsed = schema.safeParse(saved);
  if (parsed.success) return freeze(parsed.data, true);
  throw new SiftError("bad-save", escapeControls(`${method}: ${faultIn(saved, parsed.error.issues[0]!)}`));
}

function faultIn(saved: unknown, issue: z.core.$ZodIssue): string {
  if (typeof saved === "string") return "the data is still text: pass it through JSON.parse first";
  const place = issue.path.join(".");
  if (issue.code === "invalid_value") return `the data's ${place} must be ${JSON.stringify(issue.values[0])}`;
  return `the data is damaged at ${place || "its top level"}${issue.code === "custom" ? `: ${issue.message}` : ""}`;
}
