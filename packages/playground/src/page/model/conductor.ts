import { freeze } from "immer";
import { messageOf } from "../../format.ts";
import type { Draft, EdgeLog } from "../../protocol.ts";
import { EngineClient, WorkerStopped } from "./engine-client.ts";
import { questionOf, type State, type Store, timeOf } from "./state.ts";

const SECONDS_TO_READ = 120;
const SECONDS_TO_SIFT = 5;
const SECONDS_TO_REPLAY = 15;
/** A longer log is replayed only once the playhead is moved, which keeps typing quick. */
const MARKS_REPLAYED_UNASKED = 2000;
const MARKS_PER_ALLOWANCE = 100_000;

/** A long log gets more time before its pattern counts as a runaway. */
function scaled(seconds: number, { scene }: State): number {
  return seconds * Math.max(1, Math.ceil((scene?.marks.length ?? 0) / MARKS_PER_ALLOWANCE));
}

/** Work for the engine, which is due whenever its inputs differ from those of its last run. */
interface Job {
  /** Undefined while it cannot run. */
  readonly inputs: (state: State) => readonly unknown[] | undefined;
  readonly run: (state: State) => Promise<Partial<State>>;
  /** The results that a failure voids. */
  readonly voids: Partial<State>;
  last?: readonly unknown[];
}

/** Keeps the results in step with the state. What changes during a job is dealt with once, after it. */
export class Conductor {
  readonly #client = new EngineClient();
  /** What the results are of: the last draft with no errors. */
  #prepared: Draft | undefined;
  /** The opening whose log the worker has. */
  #opened: number | undefined;
  #failed: Job | undefined;
  #isRunning = false;

  readonly #jobs: readonly Job[] = [
    {
      inputs: ({ opening, text, repairs }) => [opening, text, repairs],
      run: (state) => this.#prepare(state),
      voids: { problems: [], scene: undefined, findings: undefined, answer: undefined, frame: undefined },
    },
    {
      inputs: () => this.#prepared && [this.#prepared],
      run: async (state) => ({ findings: await this.#client.call("sift", undefined, scaled(SECONDS_TO_SIFT, state)) }),
      voids: { findings: undefined, answer: undefined, frame: undefined },
    },
    {
      inputs: ({ findings, question }) => this.#prepared && findings && [findings, question],
      run: async (state) => {
        const question = questionOf(state);
        const seconds = scaled(SECONDS_TO_SIFT, state);
        return { answer: question && (await this.#client.call("explain", question, seconds)), missIndex: 0 };
      },
      voids: { answer: undefined },
    },
    {
      inputs: ({ findings, tick }) => this.#prepared && findings && [findings, tick],
      run: async (state) => {
        const { scene } = state;
        const end = scene && scene.marks.length <= MARKS_REPLAYED_UNASKED ? scene.ticks.at(-1) : undefined;
        const time = timeOf(state) ?? end;
        const seconds = scaled(SECONDS_TO_REPLAY, state);
        return { frame: time === undefined ? undefined : await this.#client.call("seek", time, seconds) };
      },
      voids: { frame: undefined, isPlaying: false },
    },
  ];

  constructor(private readonly store: Store) {
    store.subscribe(() => void this.#work());
  }

  async exportLog(limit: number): Promise<EdgeLog | undefined> {
    await this.#brief(this.store.state);
    return this.#client.call("export", limit, SECONDS_TO_SIFT);
  }

  async #work(): Promise<void> {
    if (this.#isRunning) return;
    this.#isRunning = true;
    for (let job = this.#nextJob(); job !== undefined; job = this.#nextJob()) {
      const { state } = this.store;
      job.last = job.inputs(state);
      this.store.set({ isBusy: true });
      const results = await this.#attempt(job, state);
      if (state.opening === this.store.state.opening) this.store.set(results);
    }
    this.store.set({ isBusy: false });
    this.#isRunning = false;
  }

  #nextJob(): Job | undefined {
    return this.#jobs.find(({ inputs, last }) => inputs(this.store.state)?.some((input, i) => input !== last?.[i]));
  }

  async #attempt(job: Job, state: State): Promise<Partial<State>> {
    try {
      await this.#brief(state);
      const results = await job.run(state);
      return this.#failed === job ? { ...results, failure: undefined } : results;
    } catch (error) {
      this.#failed = job;
      if (error instanceof WorkerStopped || this.#prepared === undefined) this.#opened = undefined;
      return { ...job.voids, failure: messageOf(error) };
    }
  }

  /** Tells a new worker what the stopped one knew, and any worker of a new log. */
  async #brief({ opening, log, scene }: State): Promise<void> {
    if (this.#opened === opening) return;
    await this.#client.call("open", log, SECONDS_TO_READ);
    this.#opened = opening;
    if (scene === undefined) this.#prepared = undefined;
    if (this.#prepared) await this.#client.call("prepare", this.#prepared, SECONDS_TO_READ);
  }

  async #prepare({ text, repairs }: State): Promise<Partial<State>> {
    const previous = this.#prepared;
    this.#prepared = undefined;
    const { problems, patterns, scene } = await this.#client.call("prepare", { text, repairs }, SECONDS_TO_READ);
    this.#prepared = patterns === undefined ? previous : { text, repairs };
    // Frozen at the top, a scene is not walked by immer.
    return { problems, ...(patterns && { patterns, failure: undefined }), ...(scene && { scene: freeze(scene) }) };
  }
}
