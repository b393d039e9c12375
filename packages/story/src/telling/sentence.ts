/** An escaped brace, or a name in braces. Any other brace is text. */
const MARK = /\{\{|\}\}|\{([^{}]+)\}/g;

/** Replaces each `{name}` in one pass, so what is put in is never read again. One that `fill` declines stays. */
export function fillSentence(sentence: string, fill: (name: string) => string | undefined): string {
  return sentence.replace(MARK, (mark, name?: string) => (name === undefined ? mark[0]! : (fill(name) ?? mark)));
}

export function namesIn(sentence: string): Set<string> {
  return new Set(Array.from(sentence.matchAll(MARK)).flatMap(([, name]) => name ?? []));
}
