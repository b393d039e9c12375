/** Each sort of thing counts its ids from 0, so a node's name says which it is. */
export type Sort = "event" | "figure" | "site" | "entity" | "artifact" | "region" | "layer";

/** The game names its hundreds of id fields by habit rather than by rule. The first habit that fits decides. */
const HABITS: readonly (readonly [RegExp, Sort])[] = [
  [/(?:^|[._])(?:hfid\d?(?:_|$)|(?:hf|hist_?fig(?:ure)?)_id$)/, "figure"],
  [/(?:^|[._])site_id_?\d?$/, "site"],
  [/(?:^|[._])(?:(?:civ|entity|en)_id_?\d?|enid|entity_\d)$/, "entity"],
  [/(?:^|[._])artifact_id$/, "artifact"],
  [/(?:^|[._])subregion_id$/, "region"],
  [/(?:^|[._])layer_id$/, "layer"],
];

/** The sort of thing whose id a field holds, if it holds one. */
export function sortOf(field: string): Sort | undefined {
  return field.includes("id") || field.includes("entity")
    ? HABITS.find(([habit]) => habit.test(field))?.[1]
    : undefined;
}

/** A bare name, so that a pattern can mention it without backticks. */
export function nodeName(sort: Sort, id: string | number): string {
  return `${sort}_${id}`;
}
