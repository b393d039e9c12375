import type { Figure, Mark, Thread } from "../../protocol.ts";
import type { Spotlight } from "../model/state.ts";
import type { Point } from "./brush.ts";
import { type Easel, paintLinks } from "./paint-log.ts";
import { AXIS, GUTTER } from "./viewport.ts";

const LABEL_HEIGHT = 15;

/** The windows of a figure, each with its meaning at the foot. */
export function paintShades({ brush, view }: Easel, { shades }: Figure): void {
  for (const [index, { kind, from, to, label }] of shades.entries()) {
    const left = Math.max(GUTTER, view.x(from));
    const right = Math.min(view.width + 1, to === undefined ? Infinity : view.x(to));
    if (right <= left) continue;
    const y = view.height - 9 - (index % 3) * LABEL_HEIGHT;
    if (kind === "unless") {
      brush.faded(0.09, () => brush.box("miss", [left, AXIS], right - left, view.height));
      const x = Math.max(left + 6, right - brush.measure(label) - 6);
      if (right - left > 40) brush.text("miss", label, [x, y], { room: right - left - 10 });
    } else {
      brush.faded(0.06, () => brush.box("story", [left, AXIS], right - left, view.height));
      brush.line("muted", [right, AXIS], [right, view.height], { dashed: true });
      brush.text("muted", label, [right + 6, y]);
    }
  }
}

export function paintFigure(easel: Easel, { kind, figure }: Spotlight): void {
  const { brush, view, chart } = easel;
  const colour = kind === "story" ? "story" : "thread";
  const beats = figure.beats.flatMap((beat) => {
    const mark = chart.markOf(beat);
    return mark ? [{ mark, stage: beat.stage, point: pointOf(easel, mark) }] : [];
  });
  paintLinks(
    easel,
    beats.map(({ mark }) => mark),
    colour,
  );
  for (const [index, { point }] of beats.slice(1).entries())
    brush.line(colour, beats[index]!.point, point, { width: 3 });
  for (const [index, { stage, point }] of beats.entries()) {
    brush.dot("panel", point, 7.5);
    brush.dot(colour, point, 6);
    brush.pill(colour, `${index + 1} ${stage}`, above(point));
  }
  const culprit = figure.culprit && chart.markOf(figure.culprit);
  if (culprit === undefined) return;
  const point = pointOf(easel, culprit);
  brush.faded(0.25, () => brush.dot("miss", point, 14));
  brush.dot("miss", point, 7);
  const isBeat = beats.some(({ mark }) => mark === culprit);
  const label = `✗ ${culprit.label}`;
  brush.pill("miss", label, isBeat ? [point[0] + 20 + brush.measure(label) / 2, point[1]] : above(point));

  function above([x, y]: Point): Point {
    return [x, y - Math.min(17, view.laneHeight * 0.45)];
  }
}

/** Veils what has not happened yet, and draws each partial match reaching for the playhead. */
export function paintPresent(easel: Easel, time: number, threads: readonly Thread[]): void {
  const { brush, view, chart } = easel;
  const now = view.x(time);
  const veil = Math.max(GUTTER, now + 8);
  brush.faded(0.68, () => brush.box("panel", [veil, AXIS], Math.max(0, view.width - veil), view.height));
  brush.line("text", [now, AXIS], [now, view.height], { width: 1.5 });
  const visible = new Set(view.visibleLanes());
  for (const { figure } of threads) {
    const marks = figure.beats.flatMap((beat) => chart.markOf(beat) ?? []).filter(({ start }) => start <= time);
    if (!marks.some(({ lanes }) => visible.has(lanes[0]!))) continue;
    const points = marks.map((mark) => pointOf(easel, mark));
    for (const [index, point] of points.entries()) {
      const next = points[index + 1];
      brush.line("thread", point, next ?? [now, point[1]], { width: 2, dashed: next === undefined });
      brush.dot("thread", point, 5.5);
    }
  }
}

function pointOf({ view }: Easel, { start, lanes }: Mark): Point {
  return [view.x(start), view.y(lanes[0]!)];
}
