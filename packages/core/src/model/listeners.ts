import { badArgument } from "./errors.ts";

/**
 * Callbacks that all hear every message, in the order of emission. A message emitted by a listener waits for the one
 * under way, and a listener's error is thrown only once the others have had their turn.
 */
export class Listeners<Message> {
  // Replaced, never changed, so that listeners can come and go during a delivery.
  #entries: readonly { readonly hear: (message: Message) => void }[] = [];
  readonly #queue: Message[] = [];
  /** How many of the queue have had their turn, or are having it. */
  #begun = 0;

  get size(): number {
    return this.#entries.length;
  }

  /** The messages that wait for the one under way. */
  waiting(): Message[] {
    return this.#queue.slice(this.#begun);
  }

  /** Returns a function that removes the listener. */
  add(method: string, hear: (message: Message) => void): () => void {
    if (typeof hear !== "function") throw badArgument(method, "the listener", "a function", hear);
    const entry = { hear };
    this.#entries = [...this.#entries, entry];
    return () => {
      this.#entries = this.#entries.filter((other) => other !== entry);
    };
  }

  emit(messages: readonly Message[]): void {
    if (this.#entries.length === 0) return;
    const queue = this.#queue;
    const isUnderWay = queue.length > 0;
    for (const message of messages) queue.push(message);
    if (isUnderWay) return;
    let errors: unknown[] | undefined;
    for (const next of queue) {
      this.#begun++;
      for (const { hear } of this.#entries) {
        try {
          hear(next);
        } catch (error) {
          errors ??= [];
          errors.push(error);
        }
      }
    }
    while (queue.length > 0) queue.pop();
    this.#begun = 0;
    if (errors) throw combined(errors);
  }
}

/** One error as it is, several as an `AggregateError`. */
export function combined(errors: readonly unknown[]): unknown {
  if (errors.length === 1) return errors[0];
  const first = errors[0] instanceof Error ? errors[0].message : String(errors[0]);
  return new AggregateError(errors, `${errors.length} errors, of which the first is: ${first}`);
}
