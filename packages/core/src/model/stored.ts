import * as z from "zod/mini";
import { describeInput, SiftError } from "./errors.ts";
import { escapeControls, type Value } from "./value.ts";

export const valueSchema: z.ZodMiniType<Value> = z.union([
  z.string(),
  z.number(),
  z.boolean(),
  z.strictObject({ node: z.string() }),
]);

/** An object of items by name. zod's own record would drop the name `__proto__`. */
export function recordOf<Item>(item: z.ZodMiniType<Item>): z.ZodMiniType<Readonly<Record<string, Item>>> {
  return z.custom(
    (input) =>
      typeof input === "object" &&
      input !== null &&
      !Array.isArray(input) &&
      Object.values(input).every((value) => item.safeParse(value).success),
  );
}

/** Checks data that users stored: that it is of this format, of a version that we know, and whole. */
export function readStored<Data>(
  method: string,
  data: unknown,
  format: string,
  version: number,
  schema: z.ZodMiniType<Data>,
): Data {
  const fail = (problem: string): SiftError => new SiftError("bad-save", `${method}: ${problem}`);
  if (typeof data === "string") throw fail("the data is still text: pass it through JSON.parse first");
  const header = z.object({ format: z.literal(format), version: z.int() }).safeParse(data);
  if (!header.success)
    throw fail(`the data is ${describeInput(data)} that lacks the format "${format}" and its version`);
  if (header.data.version > version) {
    throw fail(`the data has version ${header.data.version}, from a newer Siftline; this one reads up to ${version}`);
  }
  const parsed = schema.safeParse(data);
  if (parsed.success) return parsed.data;
  const issue = parsed.error.issues[0]!;
  const wanted = issue.code === "invalid_type" ? `, where there must be a value of type ${issue.expected}` : "";
  throw fail(`the data is damaged at ${escapeControls(issue.path.join(".")) || "its top level"}${wanted}`);
}
