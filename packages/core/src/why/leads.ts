import { choiceLeads } from "./choice-leads.ts";
import type { Hearing, Question } from "./inquiry.ts";
import { type Account, hasMatch, type Lead, proved } from "./lead.ts";
import { runLeads } from "./run-leads.ts";
import { stagedLeads } from "./staged-leads.ts";

/** The nearest misses of a question that has no match. As deep as compositions nest, which PATTERN_LIMITS bounds. */
export function findLeads(hearing: Hearing, question: Question): Lead[] {
  const { program } = question;
  if (program.kind === "staged" && program.onceSlots === undefined) return stagedLeads(hearing, question, program);
  const leads =
    program.kind === "staged"
      ? stagedLeads(hearing, question, program)
      : program.kind === "choice"
        ? choiceLeads(hearing, question, program, findLeads)
        : runLeads(hearing, question, program, findLeads);

  // What mends the stages of one story may yet leave it beaten by another.
  const withProof = (account: Account): Account => ({
    ...account,
    repair: proved(hearing, account.repair, (repaired) => hasMatch(question, repaired)),
  });
  return leads.map((lead) => (lead.isLastStep ? { ...lead, tell: () => withProof(lead.tell()) } : lead));
}
