import { escapeControls } from "@siftline/core";
import { showTime } from "../../format.ts";
import type { Figure, Scene, Thread } from "../../protocol.ts";
import type { Spotlight } from "../model/state.ts";
import { Brush } from "./brush.ts";
import { Chart, firstFrom } from "./chart.ts";
import { watchGestures } from "./gestures.ts";
import { paintFrame, paintGround, paintMarks } from "./paint-log.ts";
import { paintFigure, paintPresent, paintShadeNames, paintShades } from "./paint-story.ts";
import { Viewport } from "./viewport.ts";

interface Picture {
  readonly scene: Scene | undefined;
  /** Changes when the scene is of another log. */
  readonly opening: number;
  readonly spotlight: Spotlight | undefined;
  /** The playhead. */
  readonly time: number | undefined;
  readonly threads: readonly Thread[];
}

const HOVER_REACH = 8;
/** A log with no more marks than this is legible whole, so the view does not close in on its stories. */
const FEW_MARKS = 60;

/** A lane for each character on a canvas, with a story drawn across them. */
export class Timeline {
  readonly #view = new Viewport();
  #picture: Picture | undefined;
  #chart: Chart | undefined;
  #fitted: number | undefined;
  #revealed: string | undefined;
  #isDue = false;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    onSeek: (tick: number) => void,
  ) {
    const redraw = (): void => this.#redraw();
    watchGestures(canvas, this.#view, {
      onMove: redraw,
      onScrub: (time) => onSeek(this.#chart?.scene.ticks.findLastIndex((tick) => tick <= time) ?? 0),
      onHover: (x, y) => canvas.setAttribute("title", this.#describe(x, y)),
    });
    new ResizeObserver(redraw).observe(canvas);
    new MutationObserver(redraw).observe(document.documentElement, { attributeFilter: ["data-theme"] });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
  }

  show(picture: Picture): void {
    const { scene, opening, spotlight, time } = picture;
    const view = this.#view;
    if (scene !== this.#chart?.scene) {
      this.#chart = scene && new Chart(scene);
      this.#revealed = undefined;
      if (this.#chart) view.limitTo(this.#chart.first, this.#chart.last);
      if (scene && (opening !== this.#fitted || scene.marks.length <= FEW_MARKS)) view.fit();
      if (scene) this.#fitted = opening;
    }
    const figure = spotlight?.figure ?? { beats: [], shades: [] };
    const identity = JSON.stringify([figure.beats, figure.culprit]);
    if (this.#chart && identity !== this.#revealed) this.#reveal(this.#chart, figure);
    this.#revealed = identity;
    if (time !== undefined && time !== this.#picture?.time && (time < view.from || time > view.to)) {
      view.show(time - view.span / 2, time + view.span / 2);
    }
    this.#picture = picture;
    this.#redraw();
  }

  zoom(factor: number): void {
    this.#view.zoom(factor);
    this.#redraw();
  }

  fit(): void {
    this.#view.fit();
    this.#redraw();
  }

  #reveal(chart: Chart, figure: Figure): void {
    const view = this.#view;
    this.#measure();
    view.arrange(chart.scene.lanes.length, chart.castOf(figure));
    const times = [...figure.beats, ...(figure.culprit ? [figure.culprit] : [])].map(({ start }) => start);
    if (times.length === 0) return;
    const { marks, ticks } = chart.scene;
    times.sort((a, b) => a - b);
    const [first, last] = [times[0]!, times.at(-1)!];
    const margin = Math.max((last - first) / 2, (8 * (ticks.at(-1)! - ticks[0]!)) / ticks.length);
    if (marks.length > FEW_MARKS) view.show(first - margin, last + margin);
    else if (first < view.from || last > view.to) view.fit();
  }

  #describe(x: number, y: number): string {
    const lane = this.#view.laneAt(y);
    if (this.#chart === undefined || lane === undefined) return "";
    const { points, bars } = this.#chart.tracks[lane]!;
    const [from, to] = [this.#view.timeAt(x - HOVER_REACH), this.#view.timeAt(x + HOVER_REACH)];
    const near = points.slice(firstFrom(points, from), firstFrom(points, to));
    const under = near.length > 0 ? near : bars.filter(({ start, end = Infinity }) => start <= to && end >= from);
    const at = (time: number): string => showTime(time, this.#chart!.scene.dated);
    return under
      .slice(0, 3)
      .map(({ node, start, end, detail }) => {
        const until = end === undefined ? "" : ` to ${at(end)}`;
        return `${escapeControls(node)} at ${at(start)}${until}\n${detail}`;
      })
      .join("\n\n");
  }

  #measure(): void {
    this.#view.width = this.canvas.clientWidth;
    this.#view.height = this.canvas.clientHeight;
  }

  #redraw(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      this.#paint();
    });
  }

  #paint(): void {
    this.#measure();
    const [view, chart] = [this.#view, this.#chart];
    const brush = new Brush(this.canvas, view.width, view.height);
    if (chart === undefined || this.#picture === undefined) return;
    if (chart.scene.marks.length === 0) {
      const advice = "No events yet. Drop a log here, or write a graph block.";
      brush.text("muted", advice, [view.width / 2, view.height / 2], { centred: true, bold: true });
      return;
    }
    const { spotlight, time, threads } = this.#picture;
    const easel = { brush, view, chart };
    const figure = spotlight?.figure;
    const cast = new Set(figure && chart.castOf(figure));
    const lit = new Set([...(figure?.beats ?? []), figure?.culprit].map((beat) => beat && chart.markOf(beat)));
    paintGround(easel, cast);
    if (figure) paintShades(easel, figure, cast);
    paintMarks(easel, lit);
    if (spotlight) paintFigure(easel, spotlight);
    if (time !== undefined) paintPresent(easel, time, threads);
    paintFrame(easel, cast);
    if (figure) paintShadeNames(easel, figure);
  }
}
