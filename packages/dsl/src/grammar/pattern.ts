import type { Group, Pattern, Rule, Stage, Temporal, Unless } from "@siftline/core";
import type { Lexer } from "../lexer.ts";
import { type DraftBlock, readBlock, resolveAnchors } from "./block.ts";
import { takeRule } from "./rules.ts";
import type { Reader } from "./terms.ts";
import { readTemporal, readWindow } from "./time.ts";

/** A step that the rules written after it can still be added to. */
type DraftStep = (Stage | Group) & { readonly rules: Rule[] };

const ITEMS = '"stage", "concurrent", "let", "where", "unless", "temporal", "deadline", "meta" or "}"';

/** A pattern from its modifiers to its closing brace, not yet checked. */
export function readPattern(reader: Reader): Pattern {
  return new PatternReader(reader).read();
}

class PatternReader {
  private readonly lexer: Lexer;
  private readonly steps: DraftStep[] = [];
  private readonly unless: (Unless & DraftBlock)[] = [];
  private readonly temporal: Temporal[] = [];
  private readonly metadata = new Map<string, string>();
  private readonly anchors = new Set<string>();
  private deadline: { offset: number; value: number } | undefined;

  constructor(private readonly reader: Reader) {
    this.lexer = reader.lexer;
  }

  read(): Pattern {
    const { lexer } = this;
    const start = lexer.offset;
    const privateFirst = lexer.take("private");
    const advanceInPlace = lexer.take("advance_in_place");
    const isPrivate = privateFirst || lexer.take("private");
    lexer.expect("pattern", lexer.offset === start ? '"pattern" or "graph"' : '"pattern"');
    const nameAt = lexer.offset;
    const name = lexer.name("the pattern's name");
    const importance = lexer.take("importance") ? lexer.number() : 1;
    lexer.expect("{");
    while (!lexer.take("}")) this.readItem();
    // An unless block sees the stages that are written after it too.
    for (const block of this.unless) {
      resolveAnchors(this.reader, block, (source) => source === block.anchor || this.anchors.has(source));
    }
    const pattern: Pattern = {
      version: 1,
      kind: "staged",
      name,
      private: isPrivate,
      importance,
      metadata: Object.fromEntries(this.metadata),
      steps: this.steps,
      unless: this.unless,
      temporal: this.temporal,
      ...(this.deadline && { deadline: this.deadline.value }),
      advanceInPlace,
    };
    return this.reader.places.mark(pattern, nameAt, { deadline: this.deadline?.offset });
  }

  private readItem(): void {
    const { lexer } = this;
    const start = lexer.offset;
    if (lexer.take("stage")) this.steps.push(this.readStage());
    else if (lexer.take("concurrent")) this.steps.push(this.readGroup(start));
    else if (lexer.take("unless")) this.readUnless(start);
    else if (lexer.take("temporal")) this.temporal.push(readTemporal(this.reader));
    else if (lexer.take("deadline")) this.readDeadline(start);
    else if (lexer.take("meta")) this.readMeta();
    else this.readRuleOf(this.steps.at(-1), ITEMS);
  }

  private readStage(): Stage & DraftBlock {
    const start = this.lexer.offset;
    const anchor = this.lexer.name("the stage's name");
    const block = readBlock(this.reader);
    this.anchors.add(anchor);
    resolveAnchors(this.reader, block, (source) => this.anchors.has(source));
    return this.reader.places.mark({ kind: "stage", anchor, ...block }, start);
  }

  private readGroup(start: number): DraftStep {
    const stages: (Stage & DraftBlock)[] = [];
    const rules: Rule[] = [];
    this.lexer.expect("{");
    while (!this.lexer.take("}")) {
      if (this.lexer.take("stage")) stages.push(this.readStage());
      else this.readRuleOf(stages.at(-1), '"stage", "let", "where" or "}"');
    }
    return this.reader.places.mark({ kind: "concurrent", stages, rules }, start);
  }

  private readRuleOf(owner: DraftStep | undefined, wanted: string): void {
    const start = this.lexer.offset;
    const rule = takeRule(this.reader) ?? this.lexer.expected(wanted);
    if (owner) owner.rules.push(rule);
    else this.lexer.fail("expected a stage first: let and where belong to the stage before them", start);
  }

  private readUnless(start: number): void {
    const window = readWindow(this.reader);
    const block = readBlock(this.reader);
    const source = block.clauses[0]?.source;
    const anchor = source && "node" in source && { anchor: source.node };
    this.unless.push(this.reader.places.mark({ window, ...anchor, ...block }, start));
  }

  private readDeadline(start: number): void {
    if (this.deadline) this.lexer.fail("this pattern has a deadline already", start);
    this.deadline = { offset: this.lexer.offset, value: this.lexer.number() };
  }

  private readMeta(): void {
    const { lexer } = this;
    lexer.expect("(");
    const key = lexer.takeString() ?? lexer.expected("a key in quotes");
    lexer.expect(",");
    this.metadata.set(key, lexer.takeString() ?? lexer.expected("a value in quotes"));
    lexer.expect(")");
  }
}
