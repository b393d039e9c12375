import type { Choice, Repeat, RepeatRange, Sequence, StagedPattern } from "@siftline/core";
import type { Mention } from "../places.ts";
import type { Header } from "./header.ts";

/** What an operator says of a composition. */
export type Operator =
  | Pick<Sequence, "kind">
  | Pick<Repeat, "kind" | "times">
  | Pick<RepeatRange, "kind" | "min" | "max">
  | Pick<Choice, "kind" | "exclusive">;

/** An operator with its operands, as written. */
export interface Operation {
  readonly form: "operation";
  readonly offset: number;
  readonly operator: Operator;
  readonly operands: readonly Operand[];
  /** Operations on the longest way down, this one included. */
  readonly depth: number;
  /** Those written after it. It also shares those of the operations around it. */
  readonly sharing: readonly Mention<string>[];
}

/** A `pattern` or a `compose`, as written. */
export type Definition = { readonly header: Header; readonly offset: number } & (
  | { readonly form: "pattern"; readonly draft: StagedPattern }
  | { readonly form: "compose"; readonly operation: Operation }
);

export type Operand =
  Operation | Definition | { readonly form: "name"; readonly name: string; readonly offset: number };
