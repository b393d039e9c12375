/** A place in a text. Both count from 1, and columns are Unicode code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const LAST_SINGLE_UNIT = 0xffff;

export function positionAt(text: string, offset: number): Position {
  let line = 1;
  let column = 1;
  for (let at = 0; at < offset; at++) {
    const code = text.codePointAt(at)!;
    if (code > LAST_SINGLE_UNIT) at++;
    column++;
    if (code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) {
      line++;
      column = 1;
    }
  }
  return { line, column };
}
