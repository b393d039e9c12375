import * as z from "zod/mini";
import english from "zod/v4/locales/en.js";
import type { Schema } from "./field.ts";

/** Parses with reasons in words, since `zod/mini` by itself says only "Invalid input". */
export function parsed(schema: Schema, input: unknown): z.core.util.SafeParseResult<unknown> {
  const result = z.safeParse(schema, input);
  // Only a failure pays for the wording.
  return result.success ? result : z.safeParse(schema, input, { error: english().localeError, reportInput: true });
}
