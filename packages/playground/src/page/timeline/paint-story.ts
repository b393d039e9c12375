import type { Figure, Mark, Shade, Thread } from "../../protocol.ts";
import type { Spotlight } from "../model/state.ts";
import type { Point } from "./brush.ts";
import { type Easel, paintLinks } from "./paint-log.ts";
import { AXIS, FOOT, GUTTER, type Viewport } from "./viewport.ts";

const SHADE_COLOURS = { unless: "miss", deadline: "story" } as const;

/** Shades a figure's windows in the lanes of its cast, since what others do in them does not count. */
export function paintShades({ brush, view }: Easel, { shades }: Figure, cast: ReadonlySet<number>): void {
  for (const shade of shades) {
    const [left, right] = extentOf(view, shade);
    if (right <= left) continue;
    const colour = SHADE_COLOURS[shade.kind];
    brush.faded(shade.kind === "unless" ? 0.11 : 0.07, () => {
      for (const lane of cast) brush.box(colour, [left, view.top(lane)], right - left, view.laneHeight);
    });
    brush.faded(0.5, () => {
      for (const x of [left, right]) brush.line(colour, [x, AXIS], [x, view.height], { dashed: true });
    });
  }
}

/** Names the windows under the lanes: an `unless` inside its span, and a deadline after it. */
export function paintShadeNames({ brush, view }: Easel, { shades }: Figure): void {
  const y = view.height - FOOT / 2;
  let written = -Infinity;
  const extents = shades.map((shade) => ({ shade, extent: extentOf(view, shade) }));
  const placed = extents.flatMap(({ shade: { kind, label }, extent: [left, right] }) => {
    if (right <= left) return [];
    brush.faded(0.14, () => brush.box(SHADE_COLOURS[kind], [left, y - 8], right - left, 16, 4));
    return {
      kind,
      label,
      x: kind === "unless" ? left + 6 : Math.min(right + 6, view.width - brush.measure(label) - 6),
    };
  });
  for (const { kind, label, x } of placed.sort((a, b) => a.x - b.x)) {
    if (x < written) continue;
    brush.text(SHADE_COLOURS[kind], label, [x, y + 0.5]);
    written = x + brush.measure(label) + 6;
  }
}

function extentOf(view: Viewport, { from, to }: Shade): [left: number, right: number] {
  return [Math.max(GUTTER, view.x(from)), Math.min(view.width + 1, to === undefined ? Infinity : view.x(to))];
}

export function paintFigure(easel: Easel, { kind, figure }: Spotlight): void {
  const { brush, chart } = easel;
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
    const label = `${index + 1} ${stage}`;
    brush.pill(colour, label, above(easel, point, label));
  }
  const culprit = figure.culprit && chart.markOf(figure.culprit);
  if (culprit === undefined) return;
  const point = pointOf(easel, culprit);
  brush.faded(0.25, () => brush.dot("miss", point, 14));
  brush.dot("miss", point, 7);
  const isBeat = beats.some(({ mark }) => mark === culprit);
  const label = `✗ ${culprit.label}`;
  brush.pill("miss", label, isBeat ? [point[0] + 20 + brush.measure(label) / 2, point[1]] : above(easel, point, label));
}

/** Where a point's label goes: wholly in view if the point is. */
function above({ brush, view }: Easel, [x, y]: Point, label: string): Point {
  const half = brush.measure(label, { bold: true }) / 2 + 9;
  const isInView = x >= GUTTER && x <= view.width;
  return [isInView ? Math.max(GUTTER + half, Math.min(view.width - half, x)) : x, y - 16];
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
