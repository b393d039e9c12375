import { matchesOf } from "../batch/evaluate.ts";
import type { Snapshot } from "../batch/snapshot.ts";
import { combine } from "../compose/operator.ts";
import { sortMatches } from "../match/occurrence.ts";
import { formatName } from "../pattern/print.ts";
import type { Slots } from "../plan/goal.ts";
import type { JoinProgram, RangeProgram } from "../plan/program.ts";
import { eventsOf } from "./events.ts";
import type { Hearing, Question } from "./inquiry.ts";
import { type Account, countStages, type Lead, type LeadFinder, nearest, proved } from "./lead.ts";
import { blockedAccount, questionOfPart, reportStages, withPart } from "./part-reports.ts";
import { progressOf } from "./ranking.ts";
import { type Run, Runs } from "./runs.ts";
import { listed, matchName } from "./wording.ts";

/** Setting up the searches of one stage takes about as long as this many of their steps. */
const STAGE_COST = 20;
const MOST_LINKS_NAMED = 3;

/** A sequence or a repeat under inquiry. */
interface Case {
  readonly hearing: Hearing;
  readonly question: Question;
  readonly program: JoinProgram | RangeProgram;
  readonly runs: Runs;
}

/** The nearest misses of a sequence or a repeat: those of the part that should come next after each furthest run. */
export function runLeads(hearing: Hearing, question: Question, program: Case["program"], find: LeadFinder): Lead[] {
  const { budget, limit } = hearing;
  const runs = new Runs(hearing, question, program);
  const matter = { hearing, question, program, runs };
  let leads: Lead[] = [];
  for (const run of runs.furthest()) {
    const isWhole = run.length === runs.length;
    const done = run.reduce((sum, _, link) => sum + countStages(runs.partOf(link)), 0);
    const next = isWhole ? 0 : countStages(runs.partOf(run.length));
    if ((leads[limit - 1]?.progress ?? -1) >= progressOf(done + next, isWhole ? "blocked" : "waiting")) break;
    if (leads.length > 0 && !budget.allowsMore()) break;
    budget.spend(STAGE_COST * next);
    // A run with every link is a match, unless a range's upper bound forbids it.
    const found = isWhole ? [overlongLead(matter, run, done)] : nextLeads(matter, run, done, find);
    leads = nearest([...leads, ...found], limit);
  }
  return leads;
}

function nextLeads(matter: Case, run: Run, done: number, find: LeadFinder): Lead[] {
  const { hearing, question, program, runs } = matter;
  const link = run.length;
  const values = run.reduce<Readonly<Slots>>((known, match, i) => {
    const place = runs.placeOf(i);
    return place === undefined ? known : withPart(program, known, place, match.values);
  }, question.given);
  // Whichever link a short chain lacks, it would be the last so far.
  const place = runs.placeOf(link) ?? 1;
  const asked = questionOfPart(question, program, place);
  const part: Question = {
    ...asked,
    given: runs.givenOf(link, values),
    after: link === 0 ? question.after : eventsOf(runs.partOf(link - 1), run[link - 1]!).at(-1),
    title: link > 0 && program.pattern.kind !== "sequence" ? "the next" : asked.title,
  };
  const keepsRun = (repaired: Snapshot): boolean =>
    run.every((match, i) =>
      matchesOf(runs.partOf(i), repaired, match.values.slice(0, runs.partOf(i).variables.length), Infinity).some(
        (other) => sortMatches(other, match) === 0,
      ),
    );
  const tell = (account: Account): Account => ({
    ...account,
    values: withPart(program, values, place, account.values),
    stages: program.parts.flatMap((_, other) => {
      if (other === place) return account.stages;
      const otherPart = questionOfPart({ ...question, given: values }, program, other);
      return reportStages(hearing, otherPart, other < place ? run[other] : undefined);
    }),
    text: link === 0 ? account.text : `${historyOf(matter, run)}; then ${account.text}`,
    repair: proved(hearing, account.repair, keepsRun),
  });
  return find(hearing, part).map((lead) => ({
    progress: done + lead.progress,
    isLastStep: lead.isLastStep && link === runs.length - 1,
    tell: () => tell(lead.tell()),
  }));
}

/** The given first and last matches of a range have too many between them. The first of those too many is to blame. */
function overlongLead({ hearing, question, program, runs }: Case, run: Run, done: number): Lead {
  const range = program as RangeProgram;
  const max = range.pattern.max!;
  const part = runs.partOf(0);
  return {
    progress: progressOf(done, "blocked"),
    isLastStep: true,
    tell() {
      const chain = runs.chain(run[0]!, run.at(-1)!);
      const story = combine(range, [run[0], run.at(-1)]);
      const event = eventsOf(part, chain[Math.max(1, max - 1)]!).at(-1)!;
      const times = `${chain.length} times (${linksOf(hearing, runs, chain)})`;
      const text = `${formatName(part.pattern.name)} happened ${times}, and the most allowed is ${max}`;
      return blockedAccount(hearing, question, story, event, text);
    },
  };
}

function historyOf({ hearing, program: { pattern }, runs }: Case, run: Run): string {
  const times = pattern.kind === "sequence" ? "" : ` ${run.length} of ${runs.length} times`;
  return `${formatName(pattern.parts[0].name)} happened${times} (${linksOf(hearing, runs, run)})`;
}

/** Of a long run, only the ends are named. */
function linksOf(hearing: Hearing, runs: Runs, run: Run): string {
  const named = run.length > MOST_LINKS_NAMED ? [run[0]!, run.at(-1)!] : run;
  const names = named.map((match) => matchName(hearing, runs.partOf(0), match));
  return listed(named === run ? names : names.toSpliced(1, 0, `${run.length - 2} more`));
}
