/** The pattern `p`, in which someone asks and later answers, with any further lines. */
export function askAndAnswer(further = ""): string {
  return `pattern p {
    stage a { a.type = "ask"  a.actor -> ?c }
    stage b { b.type = "answer"  b.actor -> ?c }
    ${further}
  }`;
}

/** The pattern `q`, which any question completes. */
export const ANY_ASK = 'pattern q { stage a { a.type = "ask" } }';

/** A line for `askAndAnswer`: the asker must not quit before answering. */
export const UNLESS_QUIT = 'unless between a b { m.type = "quit"  m.actor -> ?c }';
