import type { ComponentChildren, JSX } from "preact";
import type { State, Store } from "../model/state.ts";

export interface PanelProps {
  readonly store: Store;
  readonly state: State;
}

interface Props {
  readonly id: string;
  readonly title: string;
  /** What goes beside the title. */
  readonly aside?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Panel({ id, title, aside, children }: Props): JSX.Element {
  return (
    <section class={`panel ${id}`} aria-labelledby={`${id}-title`}>
      <div class="panel-head">
        <h2 id={`${id}-title`}>{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}
