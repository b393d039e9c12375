/** Bytes to read once, and what to call them in messages. */
export interface LogSource {
  readonly name: string;
  readonly bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** How many bytes there are, if that is known by the time the first arrive. */
  readonly size?: number | undefined;
}
