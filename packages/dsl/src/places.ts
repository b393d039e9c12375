import type { PatternProblem } from "@siftline/core";

type Offsets<Part> = { readonly [Key in keyof Part]?: number };

/** Remembers where each part of a pattern was written, so that a problem in the data can be shown in the text. */
export class Places {
  private readonly parts = new Map<unknown, { start: number; fields: Partial<Record<string, number>> }>();

  /** `fields` places what is no object, and so cannot be marked itself. */
  mark<const Part extends object>(part: Part, start: number, fields: NoInfer<Offsets<Part>> = {}): Part {
    this.parts.set(part, { start, fields });
    return part;
  }

  /** The offset of the innermost marked part on the path. */
  find(root: object, path: PatternProblem["path"]): number {
    let part: unknown = root;
    let offset = this.parts.get(root)?.start ?? 0;
    for (const key of path) {
      const field = this.parts.get(part)?.fields[key];
      part = Reflect.get(Object(part), key);
      offset = field ?? this.parts.get(part)?.start ?? offset;
    }
    return offset;
  }
}
