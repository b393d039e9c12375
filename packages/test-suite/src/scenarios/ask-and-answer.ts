/** The pattern `p`, in which someone asks and later answers, with any further lines. */
export function askAndAnswer(further = ""): string {
  return `pattern p {
    stage a { a.type = "ask"  a.actor -> ?c }
    stage b { b.type = "answer"  b.actor -> ?c }
    ${further}
  }`;
}
