import type { Search } from "../match/search.ts";

/** The work that the search for misses may still do, counted in candidates weighed. */
export class Budget {
  /** Some candidates were left unweighed. */
  stoppedEarly = false;

  constructor(private left: number) {}

  spend(amount: number): void {
    this.left -= amount;
  }

  /** To be asked when there is more to do: a no means that the search stops early. */
  allowsMore(): boolean {
    this.stoppedEarly ||= this.left <= 0;
    return this.left > 0;
  }

  /** Lends a search half of what is left, so that it cannot starve those after it. Returns whether it finished. */
  lend(search: Search, run: () => void): boolean {
    if (!this.allowsMore()) return false;
    const loan = Math.min(Math.ceil(this.left / 2), Number.MAX_SAFE_INTEGER);
    search.budget = loan;
    run();
    this.spend(loan - search.budget);
    this.stoppedEarly ||= search.budget === 0;
    return search.budget > 0;
  }
}
