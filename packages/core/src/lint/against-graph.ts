import { describeInput } from "../model/errors.ts";
import { didYouMean } from "../model/spelling.ts";
import { isRef, type Value } from "../model/value.ts";
import { type Clause, type Expression, isVariable, type StagedPattern, stagesOf } from "../pattern/pattern.ts";
import { formatTest } from "../pattern/print.ts";
import type { Path } from "../pattern/problems.ts";
import { isConstant, type Site, stepSites, unlessSites, type Warn } from "./sites.ts";
import { type Kind, kindOf, spellingOf, type Vocabulary } from "./vocabulary.ts";

const PLURALS = { text: "text", number: "numbers", boolean: "booleans", node: "nodes" } as const;

/** For each variable that an edge's value binds, the label of that edge. */
type Origins = Map<string, string>;

/** Warns of the labels and values in a pattern that the graph lacks, or has as another kind. */
export function checkAgainstGraph(pattern: StagedPattern, vocabulary: Vocabulary, warn: Warn): void {
  const anchors = stagesOf(pattern).map(({ anchor }) => anchor);
  const checker = new Checker(vocabulary, anchors, warn);
  const origins: Origins = new Map();
  for (const site of stepSites(pattern)) checker.checkBlock(site, origins);
  for (const site of unlessSites(pattern)) checker.checkBlock(site, new Map(origins));
}

class Checker {
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly anchors: readonly string[],
    private readonly warn: Warn,
  ) {}

  checkBlock({ block, path }: Site, origins: Origins): void {
    for (const [index, clause] of block.clauses.entries()) {
      const { label } = clause;
      const place = [...path, "clauses", index];
      if (this.vocabulary.first(label) === undefined) {
        const guess = didYouMean(label, this.vocabulary.labels());
        this.warn("unknown-label", [...place, "label"], `the label ${describeInput(label)} never occurs${guess}`);
      } else {
        this.checkSource(clause, [...place, "source"], origins);
        this.checkTest(clause, [...place, "test"], origins);
      }
    }
    for (const [index, rule] of block.rules.entries()) {
      if (rule.kind !== "compare") continue;
      const [subject, value] = isConstant(rule.left) ? [rule.right, rule.left] : [rule.left, rule.right];
      const label = originOf(subject, origins);
      if (label === undefined || !isConstant(value)) continue;
      this.checkComparison(label, rule.op, value, [...path, "rules", index]);
    }
  }

  private checkSource({ source, label }: Clause, path: Path, origins: Origins): void {
    if (isVariable(source)) {
      const origin = origins.get(source.variable);
      if (origin !== undefined) this.checkKind(origin, "node", path, `, so ?${source.variable} has no edges`);
    } else if (!this.vocabulary.hasSource(label, source.node)) {
      const guess = origins.has(source.node)
        ? `; did you mean ?${source.node}?`
        : didYouMean(source.node, this.vocabulary.sources(label)) || didYouMean(source.node, this.anchors);
      this.warn("unknown-value", path, `${describeValue(source)} never has the label ${describeInput(label)}${guess}`);
    }
  }

  private checkTest({ label, test, negated }: Clause, path: Path, origins: Origins): void {
    if (test.kind === "range") this.checkComparison(label, ">=", test.low, path);
    else if (test.kind === "oneOf") for (const value of test.values) this.checkValue(label, value, path);
    else if (test.kind === "compare" && isConstant(test.to)) this.checkComparison(label, test.op, test.to, path);
    else {
      const other = test.kind === "bind" ? test : test.to;
      const origin = originOf(other, origins);
      if (origin !== undefined) this.checkJoin(label, origin, path);
      else if (isVariable(other) && this.anchors.includes(other.variable)) this.checkKind(label, "node", path);
      else if (test.kind === "bind" && !negated) origins.set(test.variable, label);
    }
  }

  private checkComparison(label: string, op: string, value: Value, path: Path): void {
    const kind = kindOf(value);
    if (op === "=" || op === "!=") {
      this.checkValue(label, value, path);
    } else if (this.checkKind(label, kind, path)) {
      const stray = this.vocabulary.stray(label, kind);
      if (stray === undefined) return;
      const fault = `is compared with ${PLURALS[kind]}, but also holds ${describeValue(stray)}`;
      this.warn("wrong-kind", path, `${describeInput(label)} ${fault}`);
    }
  }

  private checkValue(label: string, value: Value, path: Path): void {
    if (this.vocabulary.first(label, value) !== undefined) return;
    const kinds = this.vocabulary.spellings(label);
    const spelling = spellingOf(value);
    const twin = Array.from(kinds.values(), (values) => values.get(spelling)).find((other) => other !== undefined);
    if (twin !== undefined) {
      const fault = `holds ${describeValue(twin)}, not ${describeValue(value)}`;
      const advice = `did you mean \`${formatTest({ kind: "compare", op: "=", to: twin })}\`?`;
      this.warn("wrong-kind", path, `${describeInput(label)} ${fault}; ${advice}`);
      return;
    }
    const names = [...(kinds.get("text")?.keys() ?? []), ...(kinds.get("node")?.keys() ?? [])];
    const guess = typeof value === "string" || isRef(value) ? didYouMean(spelling, names) : "";
    if (!this.checkKind(label, kindOf(value), path, guess)) return;
    this.warn("unknown-value", path, `${describeInput(label)} never holds ${describeValue(value)}${guess}`);
  }

  private checkJoin(label: string, origin: string, path: Path): void {
    const { vocabulary } = this;
    const ours = vocabulary.first(label)!;
    if (vocabulary.hasKind(origin, kindOf(ours))) return;
    if ([...vocabulary.spellings(origin).keys()].some((kind) => vocabulary.hasKind(label, kind))) return;
    const holding = (name: string): string =>
      `${describeInput(name)} holds ${PLURALS[kindOf(vocabulary.first(name)!)]}`;
    this.warn("wrong-kind", path, `${holding(label)} but ${holding(origin)}, so their values never agree`);
  }

  /** Whether the label, which occurs, has a value of this kind. */
  private checkKind(label: string, kind: Kind, path: Path, ending = ""): boolean {
    if (this.vocabulary.hasKind(label, kind)) return true;
    const example = describeValue(this.vocabulary.first(label)!);
    this.warn(
      "wrong-kind",
      path,
      `${describeInput(label)} holds no ${PLURALS[kind]}, only the likes of ${example}${ending}`,
    );
    return false;
  }
}

function originOf(expression: Expression, origins: Origins): string | undefined {
  return isVariable(expression) ? origins.get(expression.variable) : undefined;
}

function describeValue(value: Value): string {
  return `the ${kindOf(value)} ${describeInput(isRef(value) ? value.node : value)}`;
}
