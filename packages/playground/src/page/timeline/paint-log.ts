import { DAY, showTime } from "../../format.ts";
import type { Mark } from "../../protocol.ts";
import type { Brush } from "./brush.ts";
import { type Chart, firstFrom } from "./chart.ts";
import { AXIS, FOOT, GUTTER, type Viewport } from "./viewport.ts";

/** All that the painters need. */
export interface Easel {
  readonly brush: Brush;
  readonly view: Viewport;
  readonly chart: Chart;
}

/** With more events than this in view, the lines to their targets would hide all else. */
const MOST_LINKS = 30;
const DOT_SPACING = 3;
const CLOCK_STEPS = [1, 5, 15, 60, 300, 900, 3600, 10_800, 21_600, 43_200].map((seconds) => seconds * 1000);

export function paintGround({ brush, view, chart }: Easel, cast: ReadonlySet<number>): void {
  for (const lane of view.visibleLanes()) {
    if (cast.has(lane)) brush.box("stripe", [0, view.top(lane)], view.width, view.laneHeight);
    brush.box("line", [0, Math.round(view.top(lane) + view.laneHeight)], view.width, 1);
  }
  brush.faded(0.5, () => {
    for (const time of axisTimes(view, chart)) brush.box("line", [Math.round(view.x(time)), AXIS], 1, view.height);
  });
}

/** The marks in view. Those in `lit` get their labels from the figure. */
export function paintMarks(easel: Easel, lit: ReadonlySet<Mark | undefined>): void {
  const { brush, view, chart } = easel;
  const { marks } = chart.scene;
  const [first, end] = [firstFrom(marks, view.from), firstFrom(marks, view.to)];
  for (const lane of view.visibleLanes()) paintBars(easel, lane);
  if (end - first <= MOST_LINKS) brush.faded(0.6, () => paintLinks(easel, marks.slice(first, end), "mark"));
  for (const lane of view.visibleLanes()) paintPoints(easel, lane, lit);
}

/** A line from whoever acts to each of the others involved. */
export function paintLinks(
  { brush, view }: Easel,
  marks: readonly Mark[],
  colour: "mark" | "story" | "miss" | "thread",
): void {
  for (const { start, lanes } of marks) {
    const x = view.x(start);
    for (const other of lanes.slice(1)) {
      brush.line(colour, [x, view.y(lanes[0]!)], [x, view.y(other)], { width: 1.5 });
      brush.dot(colour, [x, view.y(other)], 4);
      brush.dot("panel", [x, view.y(other)], 2.5);
    }
  }
}

function paintBars({ brush, view, chart }: Easel, lane: number): void {
  const { bars } = chart.tracks[lane]!;
  const y = view.y(lane);
  const inView = bars.slice(0, firstFrom(bars, view.to)).filter(({ end = Infinity }) => end >= view.from);
  const leftOf = (mark: Mark): number => Math.max(GUTTER - 8, view.x(mark.start));
  let [covered, written] = [-Infinity, -Infinity];
  const labels: { text: string; x: number; room: number }[] = [];
  for (const mark of inView) {
    const left = leftOf(mark);
    const right = Math.min(
      view.width + 8,
      Math.max(left + 2, view.x(mark.end ?? view.to) + (mark.end === undefined ? 8 : 0)),
    );
    if (right > covered + 1) brush.box("bar", [left, y - 8], right - left, 16, 4);
    covered = Math.max(covered, right);
    if (left > written && right - left > 40) brush.box("mark", [left, y - 8], 2, 16);
    const x = Math.max(left + 14, written + 12);
    if (right - x < 30) continue;
    labels.push({ text: mark.label, x, room: right - x - 2 });
    written = Math.min(right, x + brush.measure(mark.label));
  }
  for (const { text, x, room } of labels) brush.text("text", text, [x, y + 0.5], { room });
}

function paintPoints({ brush, view, chart }: Easel, lane: number, lit: ReadonlySet<Mark | undefined>): void {
  const { points } = chart.tracks[lane]!;
  const y = view.y(lane);
  const end = firstFrom(points, view.to);
  let index = firstFrom(points, view.from);
  const isCrowded = end - index > view.width / 12;
  const taken = [...lit].flatMap((mark) => (mark?.lanes[0] === lane ? view.x(mark.start) : []));
  let written = GUTTER;
  while (index < end) {
    const mark = points[index]!;
    const x = view.x(mark.start);
    // Whatever would land on the same dot is skipped, so the work depends on the width and not on the log.
    const next = Math.max(index + 1, firstFrom(points, view.timeAt(x + DOT_SPACING)));
    if (isCrowded) {
      const height = Math.min(22, 5 + 3 * Math.log2(next - index));
      brush.box("mark", [x - 1, y - height / 2], 2, height);
    } else {
      brush.dot("mark", [x, y], 4.5);
      const label = next - index > 1 ? `${mark.label} +${next - index - 1}` : mark.label;
      const half = brush.measure(label) / 2;
      if (x - half > written && taken.every((other) => Math.abs(other - x) > half + 36)) {
        brush.text("muted", label, [x, y - 13], { centred: true, haloed: true });
        written = x + half + 4;
      }
    }
    index = next;
  }
}

/** The names, the axis and the scroll bar, over whatever strayed under them. */
export function paintFrame({ brush, view, chart }: Easel, cast: ReadonlySet<number>): void {
  const { lanes, dated } = chart.scene;
  for (const lane of view.visibleLanes()) {
    const [top, bold] = [view.top(lane), cast.has(lane)];
    brush.box(bold ? "stripe" : "panel", [0, top], GUTTER, view.laneHeight);
    brush.box("line", [0, Math.round(top)], GUTTER, 1);
    brush.text(bold ? "text" : "muted", lanes[lane]!.name, [12, top + view.laneHeight / 2], {
      bold: true,
      room: GUTTER - 16,
    });
  }
  brush.box("panel", [0, 0], view.width, AXIS);
  brush.box("line", [0, AXIS], view.width, 1);
  brush.box("line", [GUTTER, AXIS], 1, view.height);
  brush.box("panel", [0, view.height - FOOT], view.width, FOOT);
  brush.box("line", [0, view.height - FOOT], view.width, 1);
  for (const time of axisTimes(view, chart)) {
    brush.text("muted", showTime(time, dated), [view.x(time), AXIS / 2], { centred: true });
  }
  if (view.overflow === 0) return;
  const { room } = view;
  const thumb = Math.max(16, (room * room) / (room + view.overflow));
  brush.box("mark", [view.width - 6, AXIS + (view.scroll / view.overflow) * (room - thumb)], 4, thumb, 2);
}

/** Round times, as many as have room for their labels. */
function axisTimes(view: Viewport, { scene: { dated }, finestStep }: Chart): number[] {
  const least = (view.span * (dated ? 140 : 64)) / Math.max(1, view.width - GUTTER);
  const step = dated
    ? (CLOCK_STEPS.find((size) => size >= least) ?? DAY * roundUp(Math.max(1, least / DAY)))
    : roundUp(Math.max(finestStep, least));
  const first = Math.ceil(view.from / step);
  return Array.from({ length: Math.floor(view.to / step) - first + 1 }, (_, i) => (first + i) * step);
}

function roundUp(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10);
}
