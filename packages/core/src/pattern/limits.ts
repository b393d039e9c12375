/** The largest pattern that is accepted. Matching recurses over a pattern, so these bound its depth. */
export const PATTERN_LIMITS = Object.freeze({
  /** Stages in a pattern, counting those in groups. */
  stages: 256,
  /** Stages in one `concurrent` group. */
  groupMembers: 12,
  /** Clauses and rules in one stage, group or `unless` block. */
  blockSize: 256,
  /** `unless` blocks in a pattern. */
  unlessBlocks: 256,
  /** Operators on the way from the top of an expression to any operand. */
  expressionDepth: 100,
});
