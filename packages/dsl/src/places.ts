import type { PatternProblem } from "@siftline/core";

type Offsets<Part> = { readonly [Key in keyof Part]?: number };

/** Something that the text names, and where. */
export interface Mention<Item> {
  readonly item: Item;
  readonly offset: number;
}

/** The length of a `deadline`, a `within` or an end of a `gap`. */
export interface Length {
  /** In milliseconds if it has a unit. */
  readonly value: number;
  readonly hasUnit: boolean;
}

/** Remembers where each part of a pattern was written, so that a problem in the data can be shown in the text. */
export class Places {
  /** See `Lexer.keptWarm`. */
  protected static readonly keptWarm: Places = new Places();

  /** In the order written. */
  readonly durations: Mention<Length>[] = [];

  private readonly starts = new Map<unknown, number>();
  private readonly fields = new Map<unknown, Partial<Record<string, number>>>();

  private readonly drafts = new Map<unknown, object>();

  /** `fields` places what is no object, and so cannot be marked itself. */
  mark<const Part extends object>(part: Part, start: number, fields?: NoInfer<Offsets<Part>>): Part {
    this.starts.set(part, start);
    if (fields) this.fields.set(part, fields);
    return part;
  }

  /** Marks a list of names, or of parts that were written elsewhere, by where each is mentioned. */
  markList<Item>(mentions: readonly Mention<Item>[]): Item[] {
    const list = mentions.map(({ item }) => item);
    if (mentions[0]) this.mark(list as object, mentions[0].offset, { ...mentions.map(({ offset }) => offset) });
    return list;
  }

  /** Gives a checked copy the places of the draft that it was made from. */
  markCopy(copy: object, draft: object): void {
    this.drafts.set(copy, draft);
  }

  /** The offset of the innermost marked part on the path. */
  find(root: object, path: PatternProblem["path"]): number {
    let part: unknown = this.drafts.get(root) ?? root;
    let offset = this.starts.get(part) ?? 0;
    for (const key of path) {
      const field = this.fields.get(part)?.[key];
      part = Reflect.get(Object(part), key);
      part = this.drafts.get(part) ?? part;
      offset = typeof field === "number" ? field : (this.starts.get(part) ?? offset);
    }
    return offset;
  }
}
