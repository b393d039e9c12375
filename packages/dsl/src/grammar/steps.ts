import type { Group, Rule, Stage } from "@siftline/core";
import { readBlock, resolveAnchors } from "./block.ts";
import { takeRule } from "./rules.ts";
import { type Reader, variableNamed } from "./terms.ts";

/** A step that the rules written after it can still be added to. */
type Draft<Step> = Step & { readonly rules: Rule[] };

/** The steps of a pattern or a template, as far as they have been read. */
export class Steps {
  readonly list: Draft<Stage | Group>[] = [];
  readonly anchors = new Set<string>();

  /** Reads a stage, a group or a rule, if one is next. */
  take(reader: Reader): boolean {
    const start = reader.lexer.offset;
    if (reader.lexer.take("stage")) this.list.push(this.readStage(reader));
    else if (reader.lexer.take("concurrent")) this.list.push(this.readGroup(reader, start));
    else return takeRuleOf(reader, this.list.at(-1));
    return true;
  }

  /** Reads the braces of a template. */
  readAll(reader: Reader): void {
    const { lexer } = reader;
    lexer.expect("{");
    while (!lexer.take("}")) {
      if (!this.take(reader)) lexer.expectedKeyword(["stage", "concurrent", "let", "where", "}"]);
    }
  }

  private readStage(reader: Reader): Draft<Stage> {
    const start = reader.lexer.offset;
    const anchor = variableNamed(reader, reader.lexer.name("the stage's name"));
    const block = readBlock(reader);
    this.anchors.add(anchor);
    resolveAnchors(reader, block, (source) => this.anchors.has(source));
    return reader.places.mark({ kind: "stage", anchor, clauses: block.clauses, rules: block.rules }, start);
  }

  private readGroup(reader: Reader, start: number): Draft<Group> {
    const { lexer, places } = reader;
    const stages: Draft<Stage>[] = [];
    const rules: Rule[] = [];
    lexer.expect("{");
    while (!lexer.take("}")) {
      if (lexer.take("stage")) stages.push(this.readStage(reader));
      else if (!takeRuleOf(reader, stages.at(-1))) lexer.expectedKeyword(["stage", "let", "where", "}"]);
    }
    return places.mark({ kind: "concurrent", stages, rules }, start);
  }
}

function takeRuleOf(reader: Reader, owner: Draft<Stage | Group> | undefined): boolean {
  const start = reader.lexer.offset;
  const rule = takeRule(reader);
  if (rule === undefined) return false;
  if (owner) owner.rules.push(rule);
  else reader.lexer.fail("expected a stage first: let and where belong to the stage before them", start);
  return true;
}
