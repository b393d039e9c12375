/** The kind of fault, for programs that handle some and not others. */
export type ErrorCode =
  | "invalid-argument"
  | "invalid-pattern"
  | "unknown-pattern"
  | "syntax"
  | "host-function"
  | "runaway"
  | "too-late"
  | "storage"
  | "bad-save";

/** Every error that Siftline raises itself. The message names the cause and the place. */
export class SiftError extends Error {
  override readonly name: string = "SiftError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Shows whatever a caller passed, briefly, for an error message. */
export function describeInput(input: unknown): string {
  if (typeof input === "string") return JSON.stringify(input.length > 60 ? `${input.slice(0, 60)}…` : input);
  if (typeof input === "function") return "a function";
  if (typeof input === "bigint") return `${input}n`;
  if (typeof input !== "object" || input === null) return String(input);
  if (Array.isArray(input)) return "a list";
  if ("node" in input && typeof input.node === "string") return `ref(${describeInput(input.node)})`;
  const builtIn = [Date, Map, Set, Promise].find((kind) => input instanceof kind);
  return builtIn ? `a ${builtIn.name}` : "an object";
}

/** The error for an argument of `method` that is not what it must be. */
export function badArgument(method: string, name: string, wanted: string, got: unknown): SiftError {
  return new SiftError("invalid-argument", `${method}: ${name} must be ${wanted}, not ${describeInput(got)}`);
}
