import { formatName, formatValue, type Pattern } from "@siftline/core";

export function indented(lines: readonly string[]): string {
  return lines.join("\n").replaceAll(/(^|\n)/g, "$1  ");
}

export function braces(head: string, lines: readonly string[]): string {
  return `${head} {\n${indented(lines)}\n}`;
}

/** A definition's first words, such as `private pattern p importance 2`. */
export function printHeader(pattern: Pattern, keyword: string): string {
  const importance = pattern.importance === 1 ? "" : ` importance ${pattern.importance}`;
  return `${pattern.private ? "private " : ""}${keyword} ${formatName(pattern.name)}${importance}`;
}

export function printMetadata({ metadata }: Pattern): string[] {
  return Object.entries(metadata).map(([key, value]) => `meta(${formatValue(key)}, ${formatValue(value)})`);
}
