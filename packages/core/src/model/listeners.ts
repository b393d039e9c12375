import { badArgument } from "./errors.ts";

/**
 * Callbacks that all hear every message, in the order of emission. A message emitted by a listener waits for the one
 * under way, and a listener's error is thrown only once the others have had their turn.
 */
export class Listeners<Message> {
  // Replaced, never changed, so that listeners can come and go during a delivery.
  #entries: readonly { readonly hear: (message: Message) => void }[] = [];
  /** The messages of the delivery under way, if one is, and how many have had their turn or are having it. */
  #queue: readonly Message[] | undefined;
  #begun = 0;
  /** What listeners have emitted meanwhile. */
  #later: Message[] | undefined;

  get size(): number {
    return this.#entries.length;
  }

  /** The messages that wait for the one under way. */
  waiting(): Message[] {
    return [...(this.#queue?.slice(this.#begun) ?? []), ...(this.#later ?? [])];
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
    if (this.#queue !== undefined) {
      this.#later ??= [];
      for (const message of messages) this.#later.push(message);
      return;
    }
    let errors: unknown[] | undefined;
    for (this.#queue = messages; this.#queue !== undefined; this.#queue = this.#takeLater()) {
      for (this.#begun = 0; this.#begun < this.#queue.length; ) {
        const message = this.#queue[this.#begun++]!;
        for (const { hear } of this.#entries) {
          try {
            hear(message);
          } catch (error) {
            errors ??= [];
            errors.push(error);
          }
        }
      }
    }
    if (errors) throw combined(errors);
  }

  #takeLater(): Message[] | undefined {
    const later = this.#later;
    this.#later = undefined;
    return later;
  }
}

/** One error as it is, several as an `AggregateError`. */
export function combined(errors: readonly unknown[]): unknown {
  if (errors.length === 1) return errors[0];
  const first = errors[0] instanceof Error ? errors[0].message : String(errors[0]);
  return new AggregateError(errors, `${errors.length} errors, of which the first is: ${first}`);
}
