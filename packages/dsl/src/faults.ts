import { SOURCE_LIMITS } from "./limits.ts";
import { gathered, ParseError } from "./parse-error.ts";

/** The errors found in a file so far, each once. */
export class Faults {
  private readonly errors = new Map<string, ParseError>();
  private count = 0;

  constructor(private readonly text: string) {}

  /** Takes note of a fault. At the limit it gives up, and throws those that it has. */
  report(reason: string, offset: number, options?: ErrorOptions): void {
    this.add(new ParseError(reason, this.text, offset, options));
  }

  add(error: ParseError): void {
    this.errors.set(error.message, error);
    if (++this.count >= SOURCE_LIMITS.errors) this.throwIfAny();
  }

  throwIfAny(): void {
    if (this.errors.size > 0) throw gathered([...this.errors.values()]);
  }
}
