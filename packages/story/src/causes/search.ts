import { type CausalGraph, sortNames } from "./causal-graph.ts";
import type { CausalChain, Toward } from "./chain.ts";
import type { TraceOptions } from "./options.ts";
import { Trail } from "./trail.ts";

/**
 * The chains from an event, shortest first and then best first. The stack holds the trails of one length at a time:
 * going deep first would spend an event's visits on a detour, and hide what lies within `maxHops` behind it.
 */
export function* search(
  graph: CausalGraph,
  origin: string,
  toward: Toward,
  { gapScale = 100, maxHops = Infinity, maxVisits = 1, limit = Infinity }: TraceOptions,
): Generator<CausalChain, void> {
  const visits = new Visits(maxVisits);
  const bestFirst = (a: Trail, b: Trail): number =>
    b.score(gapScale) - a.score(gapScale) || sortNames(a.event, b.event);
  let frontier = [new Trail(origin)];
  visits.admit(frontier[0]!);
  let remaining = limit;
  for (let hops = 1; hops <= maxHops && frontier.length > 0 && remaining > 0; hops++) {
    const stack = [...extensions(graph, frontier, toward, visits)].sort(bestFirst).reverse();
    frontier = [];
    while (stack.length > 0 && remaining > 0) {
      const trail = stack.pop()!;
      if (!visits.admit(trail)) continue;
      frontier.push(trail);
      remaining--;
      yield trail.toChain(origin, toward, gapScale);
    }
  }
}

function* extensions(graph: CausalGraph, trails: readonly Trail[], toward: Toward, visits: Visits): Generator<Trail> {
  for (const before of trails) {
    for (const link of graph.linksOf(before.event, toward)) {
      if (visits.mayEnter(link[toward], before)) yield new Trail(link[toward], { before, link });
    }
  }
}

/** How often each event has been reached, and after how many hops. */
class Visits {
  readonly #most: number;
  readonly #byEvent = new Map<string, { count: number; readonly hops: number[] }>();

  constructor(most: number) {
    this.#most = most;
  }

  /** Whether the event has a visit left, and is not on the trail already. */
  mayEnter(event: string, trail: Trail): boolean {
    const seen = this.#byEvent.get(event);
    return !seen || (seen.count < this.#most && seen.hops.every((hops) => trail.eventAfter(hops) !== event));
  }

  /** Spends a visit to the trail's event, if one is left. */
  admit({ event, hops }: Trail): boolean {
    const seen = this.#byEvent.get(event);
    if (!seen) {
      this.#byEvent.set(event, { count: 1, hops: [hops] });
      return true;
    }
    if (seen.count >= this.#most) return false;
    seen.count++;
    if (seen.hops.at(-1) !== hops) seen.hops.push(hops);
    return true;
  }
}
