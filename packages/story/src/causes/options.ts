import { type DataSource, didYouMean, formatValue, type NodeId, SiftError } from "@siftline/core";
import * as z from "zod/mini";

/** What counts as a cause. At least one label is needed, in `toCause` or `toEffect`. */
export interface CausalOptions {
  /** Labels that point from an effect to its cause, such as `reason`, with weights above 0 and up to 1. */
  readonly toCause?: Readonly<Record<string, number>> | undefined;
  /** Labels that point from a cause to its effect, such as `led_to`, with their weights. */
  readonly toEffect?: Readonly<Record<string, number>> | undefined;
  /** The label that every event has, whose earliest edge gives the event its moment; `type` by default. */
  readonly eventLabel?: string | undefined;
  /** The span of time that halves a score; 100 by default. With Infinity, gaps cost nothing. */
  readonly gapScale?: number | undefined;
  /** For logs with loose dates: how long after its effect a cause may be dated. 0 by default. */
  readonly tolerance?: number | undefined;
  /** Ignore the edges that start after this time. */
  readonly at?: number | undefined;
}

/** What counts as a cause, and how far to follow the chains. */
export interface TraceOptions extends CausalOptions {
  /** The most links in a chain; no limit by default. */
  readonly maxHops?: number | undefined;
  /** The most chains that reach any one event; 1 by default. */
  readonly maxVisits?: number | undefined;
  /** The most chains to give; no limit by default. */
  readonly limit?: number | undefined;
}

/** What each option must be, as a schema and in words. */
type Rules = Readonly<Record<string, readonly [schema: z.ZodMiniType, wanted: string]>>;

// A Map or a list would pass for an object with no entries.
const plainObject = z.custom((value) => Object.prototype.toString.call(value) === "[object Object]");
const weight = z.number().check(z.gt(0), z.lte(1));
const weights = [plainObject, "an object of weights by label"] as const;
const orInfinity = (schema: z.ZodMiniType): z.ZodMiniType => z.union([schema, z.literal(Infinity)]);
const count = (least: number): Rules[string] => [
  orInfinity(z.int().check(z.gte(least))),
  `a whole number from ${least} up`,
];

export const CAUSAL_RULES: Rules = {
  toCause: weights,
  toEffect: weights,
  eventLabel: [z.string(), "a string"],
  gapScale: [orInfinity(z.number().check(z.gt(0))), "a number above 0"],
  tolerance: [orInfinity(z.number().check(z.gte(0))), "a number from 0 up"],
  at: [z.number(), "a finite number"],
};
export const TRACE_RULES: Rules = { ...CAUSAL_RULES, maxHops: count(1), maxVisits: count(1), limit: count(0) };

/** Refuses arguments that are unknown or not what they must be. */
export function checkArguments(
  method: string,
  rules: Rules,
  graph: DataSource,
  event: NodeId,
  options: CausalOptions,
): void {
  const refusal = (message: string): SiftError => new SiftError("invalid-argument", `${method}: ${message}`);
  const check = (name: string, value: unknown, [schema, wanted]: Rules[string]): void => {
    if (!schema.safeParse(value).success) throw refusal(`${name} must be ${wanted}, not ${describe(value)}`);
  };
  check("the graph", graph, [z.custom(() => typeof graph?.edgesFrom === "function"), "a DataSource"]);
  check("the event", event, [z.union([z.string(), z.number()]), "a string or a finite number"]);
  check("the options", options, [plainObject, "an object"]);
  const names = Object.keys(rules);
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) {
      throw refusal(`there is no option ${formatValue(name)}, only ${names.join(", ")}${didYouMean(name, names)}`);
    }
    if (value !== undefined) check(name, value, rules[name]!);
  }
  const labels = [...Object.entries(options.toCause ?? {}), ...Object.entries(options.toEffect ?? {})];
  if (labels.length === 0) throw refusal("name a label in toCause or toEffect, such as { toCause: { reason: 1 } }");
  for (const [label, value] of labels) {
    check(`the weight of ${formatValue(label)}`, value, [weight, "a number above 0 and up to 1"]);
  }
}

function describe(input: unknown): string {
  if (typeof input === "string") return formatValue(input);
  if (typeof input === "function") return "a function";
  if (Array.isArray(input)) return "a list";
  if (input instanceof Map) return "a Map";
  return typeof input === "object" && input !== null ? "an object" : String(input);
}
