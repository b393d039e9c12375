/** Keeps the way back from changes that are only being tried. */
export class Journal {
  /** Undefined while changes are for good, so that `journal.steps?.push(…)` costs nothing then. */
  steps: (() => void)[] | undefined = undefined;

  /** Runs `work` and then undoes what it wrote here, last first. Trials nest. */
  trial<Result>(work: () => Result): Result {
    const outer = this.steps;
    const steps: (() => void)[] = [];
    this.steps = steps;
    try {
      return work();
    } finally {
      this.steps = undefined;
      for (const undo of steps.reverse()) undo();
      this.steps = outer;
    }
  }
}
