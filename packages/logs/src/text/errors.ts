import { escapeControls, SiftError } from "@siftline/core";

/** A file, and a line of it counted from 1. */
export interface LogPlace {
  readonly file: string;
  readonly line?: number;
}

/** Input that cannot be read. The message starts with the place, and is safe to print. */
export class LogError extends SiftError {
  override readonly name: string = "LogError";

  constructor(
    readonly place: LogPlace,
    problem: string,
  ) {
    super("invalid-argument", located(place, problem));
  }
}

export function located({ file, line }: LogPlace, text: string): string {
  return escapeControls(`${file}${line === undefined ? "" : `:${line}`}: ${text}`);
}

/** A field's name or value, short enough for a message. */
export function quoted(value: string | number | boolean): string {
  return JSON.stringify(typeof value === "string" && value.length > 60 ? `${value.slice(0, 60)}…` : value);
}
