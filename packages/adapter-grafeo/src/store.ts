import { escapeControls, isRef, SiftError } from "@siftline/core";
import type { Cache, Step } from "./cache.ts";
import { failure } from "./database/errors.ts";
import type { Commit } from "./database/layout.ts";
import { type Connection, connect } from "./database/open.ts";
import { readContents } from "./database/read.ts";
import { settle } from "./database/records.ts";
import { Write } from "./database/write.ts";

/** Keeps a database and its cache in step. A write goes to the cache first, and to the database when it commits. */
export class Store {
  #connection: Connection | undefined;
  #steps: Step[] = [];

  constructor(private readonly path: string | undefined) {
    this.#connection = connect(path);
  }

  get cache(): Cache {
    return this.#open().contents.cache;
  }

  get lastCommit(): Commit {
    return this.#open().contents.commit;
  }

  checkOpen(): void {
    this.#open();
  }

  /** A point for `rollBack`. */
  savepoint(): number {
    this.checkOpen();
    return this.#steps.length;
  }

  take(step: Step): void {
    if (step.type === "edge") {
      const { source, value } = step.edge;
      this.#ensureNode(source);
      if (isRef(value)) this.#ensureNode(value.node);
    }
    this.#steps.push(step);
    this.cache.apply(step);
  }

  /** If it throws, the caller must roll back. */
  commit(method: string, clock: number, nextEdgeId: number): void {
    const { space, contents } = this.#open();
    const last = contents.commit;
    if (this.#steps.length === 0 && clock === (last.clock ?? -Infinity) && nextEdgeId === last.nextEdgeId) return;
    try {
      new Write(space, contents).commit(this.#steps, clock, nextEdgeId);
    } catch (error) {
      throw failure(`${method}: the database refused the write`, error);
    }
    this.#steps = [];
    this.#orClose(`${method}: the write is stored`, () => settle(space.database, contents.unsettled.splice(0)));
  }

  /** Reads the database again, since the cache's indexes take edges only in the order of their ids. */
  rollBack(method: string, savepoint: number): void {
    const connection = this.#connection;
    if (!connection || this.#steps.length === savepoint) return;
    this.#steps.length = savepoint;
    this.#orClose(`${method}: the write is not stored`, () => {
      connection.contents = readContents(connection.space);
      settle(connection.space.database, connection.contents.unsettled.splice(0));
    });
    for (const step of this.#steps) this.cache.apply(step);
  }

  close(): void {
    const space = this.#connection?.space;
    this.#connection = undefined;
    try {
      space?.close();
    } catch (error) {
      throw failure(`close: ${this.#name()} did not close cleanly`, error);
    }
  }

  #ensureNode(name: string): void {
    if (!this.cache.hasNode(name)) this.take({ type: "node", name, isLasting: false });
  }

  /** No write may follow records that are left unsettled. The next open settles them. */
  #orClose(outcome: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.close();
      throw failure(`${outcome}, but ${this.#name()} has failed and is now closed`, error);
    }
  }

  #open(): Connection {
    if (this.#connection) return this.#connection;
    throw new SiftError("storage", `GrafeoGraph: ${this.#name()} is closed`);
  }

  #name(): string {
    return this.path === undefined ? "the database" : `the database ${escapeControls(this.path)}`;
  }
}
