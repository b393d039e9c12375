import type { Beat, Figure, Mark, Scene } from "../../protocol.ts";

/** One lane's marks, earliest first. */
interface Track {
  readonly points: Mark[];
  readonly bars: Mark[];
}

/** A scene, indexed for drawing only what is in view. */
export class Chart {
  readonly tracks: readonly Track[];
  readonly first: number;
  readonly last: number;
  /** The axis shows no finer times than the log has. */
  readonly finestStep: number;

  constructor(readonly scene: Scene) {
    this.tracks = scene.lanes.map(() => ({ points: [], bars: [] }));
    this.first = scene.ticks[0] ?? 0;
    let last = scene.ticks.at(-1) ?? 0;
    for (const mark of scene.marks) {
      this.tracks[mark.lanes[0]!]![isBar(mark) ? "bars" : "points"].push(mark);
      last = Math.max(last, mark.end ?? last);
    }
    this.last = last;
    this.finestStep = scene.ticks.every(Number.isInteger) ? 1 : 0;
  }

  markOf({ node, start }: Omit<Beat, "stage">): Mark | undefined {
    const { marks } = this.scene;
    for (let index = firstFrom(marks, start); marks[index]?.start === start; index++) {
      if (marks[index]!.node === node) return marks[index];
    }
    return undefined;
  }

  /** The lanes that a figure touches. */
  castOf({ beats, culprit }: Figure): number[] {
    return [...new Set([...beats, ...(culprit ? [culprit] : [])].flatMap((beat) => this.markOf(beat)?.lanes ?? []))];
  }
}

function isBar({ isFact, start, end = start }: Mark): boolean {
  return isFact || end > start;
}

/** The place of the first mark that starts at `time` or later. */
export function firstFrom(marks: readonly Mark[], time: number): number {
  let [low, high] = [0, marks.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (marks[middle]!.start < time) low = middle + 1;
    else high = middle;
  }
  return low;
}
