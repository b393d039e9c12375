import { remembered } from "./remembered.ts";

/** A property of a match, and how usual it is among the matches of the same pattern. */
export interface RankReason {
  /** Such as `host.trait = "kind"`, `host.friend -> ?guest` or `guest = host`. */
  readonly property: string;
  /** How many of the pattern's matches have it. */
  readonly count: number;
  /** How many matches the pattern has. */
  readonly total: number;
  /** `count / total`, after any smoothing and correction. */
  readonly likelihood: number;
  /** With `correlated`: the rarer property that makes this one likely. */
  readonly given?: string;
}

/** Counts the properties of one pattern's matches. */
export class Census {
  total = 0;
  readonly #holders = new Map<string, (readonly string[])[]>();
  readonly #companions = new Map<string, Map<string, number>>();

  constructor(private readonly smoothing: number) {}

  /** Every match is added before any is assessed. */
  add(properties: readonly string[]): void {
    this.total++;
    for (const property of properties) remembered(this.#holders, property, () => []).push(properties);
  }

  /** The likelihoods of Select the Unexpected (Kreminski et al., ICIDS 2022), rarest first. */
  assess(properties: readonly string[]): RankReason[] {
    const { total } = this;
    return properties
      .map((property) => {
        const count = this.#holders.get(property)!.length;
        return { property, count, total, likelihood: this.#share(count, total) };
      })
      .sort(byLikelihood);
  }

  /**
   * Keeps properties that go together from counting twice: where a rarer property of the match makes one likelier
   * (their pointwise mutual information is positive), it takes the greatest such conditional likelihood.
   */
  corrected(rarestFirst: readonly RankReason[]): RankReason[] {
    const correct = (reason: RankReason, place: number): RankReason => {
      let best = reason;
      for (const { property: given, count } of rarestFirst.slice(0, place)) {
        const likelihood = this.#share(this.#companionsOf(given).get(reason.property)!, count);
        if (likelihood > best.likelihood) best = { ...reason, likelihood, given };
      }
      return best;
    };
    return rarestFirst.map(correct).sort(byLikelihood);
  }

  /** Additive smoothing, over the two outcomes: a match has the property or lacks it. */
  #share(count: number, total: number): number {
    return (count + this.smoothing) / (total + 2 * this.smoothing);
  }

  #companionsOf(property: string): Map<string, number> {
    return remembered(this.#companions, property, () => {
      const counts = new Map<string, number>();
      for (const properties of this.#holders.get(property)!) {
        for (const other of properties) counts.set(other, (counts.get(other) ?? 0) + 1);
      }
      return counts;
    });
  }
}

function byLikelihood(a: RankReason, b: RankReason): number {
  return a.likelihood - b.likelihood;
}
