import type { Ledger } from "../match/ledger.ts";
import { type Occurrence, sortMatches } from "../match/occurrence.ts";
import { identityOf, toMatch } from "../match/story.ts";
import { entry } from "../model/maps.ts";
import type { Program } from "../plan/program.ts";
import { type Operator, takeSame } from "./operator.ts";

/**
 * Inside a sequence or a repeat, a choice's matches lose the names of their alternatives. Where two alternatives then
 * tell the same story, this keeps the first.
 */
export class Unique implements Operator {
  readonly #tellings = new Map<string, Occurrence[]>();

  constructor(private readonly program: Program) {}

  add(item: Occurrence, out: Ledger): void {
    this.#change(item, out, (items) => {
      items.push(item);
      items.sort(sortMatches);
    });
  }

  remove(item: Occurrence, out: Ledger): void {
    this.#change(item, out, (items) => takeSame(items, item));
  }

  #change(item: Occurrence, out: Ledger, change: (items: Occurrence[]) => void): void {
    const { count: _, ...match } = toMatch(this.program, item);
    const key = identityOf({ ...match, pattern: "" });
    const items = entry(this.#tellings, key, () => []);
    const [before] = items;
    change(items);
    const [after] = items;
    if (after === undefined) this.#tellings.delete(key);
    if (before === after) return;
    if (before !== undefined) out.enter("removed", before);
    if (after !== undefined) out.enter("added", after);
  }
}
