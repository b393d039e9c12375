import type { EventType } from "@siftline/core";
import type { JSX } from "preact";
import { plural, showTime } from "../../format.ts";
import type { Thread } from "../../protocol.ts";
import { Panel, type PanelProps } from "./panel.tsx";

const WORDS: Readonly<Record<EventType, string>> = {
  advanced: "advanced",
  completed: "completed",
  expired: "expired",
  negated: "died",
  retracted: "retracted",
};

export function UnderWayPanel({ store, state: { frame, scene, focus } }: PanelProps): JSX.Element {
  const at = (time: number): string => showTime(time, !!scene?.dated);
  const summary = frame && `${plural(frame.threadCount, "partial match", "partial matches")} at ${at(frame.time)}`;
  return (
    <Panel id="under-way" title="Under way" aside={<span class="hint">{summary}</span>}>
      {frame === undefined ? (
        <p class="empty">Press Play, or move the playhead, to watch stories begin, grow and end.</p>
      ) : (
        <>
          <ul class="cards threads" aria-label="Partial matches">
            {frame.threads.map((thread) => (
              <li key={thread.id}>
                <button
                  type="button"
                  aria-pressed={focus.kind === "thread" && focus.id === thread.id}
                  onClick={() => store.set({ focus: { kind: "thread", id: thread.id } })}
                >
                  <Pips thread={thread} /> {thread.cast}
                  <span class="facts">{thread.awaits}</span>
                </button>
              </li>
            ))}
          </ul>
          <ol class="happenings scroll" aria-label="What just happened">
            {frame.happenings.map(({ serial, type, time, text }) => (
              <li key={serial} class={time === frame.time ? "fresh" : undefined}>
                <time>{at(time)}</time>
                <b class={`tag ${type}`}>{WORDS[type]}</b>
                <span>{text}</span>
              </li>
            ))}
          </ol>
          <p class="panel-foot hint">
            {Object.entries(WORDS)
              .map(([type, word]) => ({ word, count: frame.counts[type as EventType] }))
              .flatMap(({ word, count }) => (count > 0 ? `${count.toLocaleString("en")} ${word}` : []))
              .join(" · ") || "Nothing has begun yet."}
          </p>
        </>
      )}
    </Panel>
  );
}

function Pips({ thread: { stagesMatched, stageCount } }: { thread: Thread }): JSX.Element {
  return (
    <span class="pips" role="img" aria-label={`${stagesMatched} of ${stageCount} stages`}>
      {"●".repeat(stagesMatched) + "○".repeat(stageCount - stagesMatched)}
    </span>
  );
}
