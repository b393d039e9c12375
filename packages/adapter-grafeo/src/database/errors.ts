import { escapeControls, SiftError } from "@siftline/core";

/** Records that contradict the layout or each other. */
export function damaged(problem: string): SiftError {
  return new SiftError("bad-save", `it is damaged: ${problem}`);
}

/** Says what was being done when `cause` was thrown. */
export function failure(doing: string, cause: unknown): SiftError {
  const code = cause instanceof SiftError ? cause.code : "storage";
  return new SiftError(code, escapeControls(`${doing}: ${reasonOf(cause)}`), { cause });
}

export function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/^Database error: /, "");
}
