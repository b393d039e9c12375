import { type Expression, type Operator, PATTERN_LIMITS, type Rule } from "@siftline/core";
import { type Reader, readList, readNode, takeComparator, takeLiteral, takeVariable, variableNamed } from "./terms.ts";

/** A `let` or a `where`, if one is next. */
export function takeRule(reader: Reader): Rule | undefined {
  const { lexer, places } = reader;
  const start = lexer.offset;
  if (lexer.take("where")) return places.mark(readCondition(reader), start);
  if (!lexer.take("let")) return undefined;
  const fields = { variable: lexer.offset };
  const variable = takeVariable(reader)?.variable ?? variableNamed(reader, lexer.name("a name for the value"));
  lexer.expect("=");
  return places.mark({ kind: "let", variable, value: readSum(reader, 0) }, start, fields);
}

function readCondition(reader: Reader): Rule {
  const { lexer } = reader;
  const negated = lexer.take("!");
  if (negated || lexer.lookAhead(() => lexer.takeName() !== undefined && lexer.sees("("))) {
    const name = lexer.name("a function's name");
    lexer.expect("(");
    return { kind: "call", name, args: readList(lexer, ")", () => readSum(reader, 0)), negated };
  }
  const left = readSum(reader, 0);
  const op = takeComparator(lexer) ?? lexer.expected("a comparison (=, !=, <, <=, > or >=)");
  return { kind: "compare", left, op, right: readSum(reader, 0) };
}

function readSum(reader: Reader, depth: number): Expression {
  return readChain(reader, ["+", "-"], () => readChain(reader, ["*", "/"], () => readOperand(reader, depth)));
}

function readChain({ lexer }: Reader, operators: readonly Operator[], readPart: () => Expression): Expression {
  let left = readPart();
  for (let op = lexer.takeOneOf(operators); op; op = lexer.takeOneOf(operators)) {
    left = { op, left, right: readPart() };
  }
  return left;
}

function readOperand(reader: Reader, depth: number): Expression {
  const { lexer } = reader;
  const limit = PATTERN_LIMITS.expressionDepth;
  if (depth > limit) lexer.fail(`this expression is nested more than ${limit} deep`);
  const term = takeVariable(reader) ?? takeLiteral(reader);
  if (term !== undefined) return term;
  if (lexer.take("-")) return { op: "-", left: 0, right: readOperand(reader, depth + 1) };
  if (!lexer.take("(")) return readNode(reader, 'a ?variable, a literal, a node or "("');
  const inner = readSum(reader, depth + 1);
  lexer.expect(")", 'an operator or ")"');
  return inner;
}
