import type { Pattern } from "../pattern/pattern.ts";
import type { Program } from "../plan/program.ts";
import type { Registry } from "./registry.ts";

/** What `whyNot` is asked about: a registered pattern, or one alternative of a registered choice. */
interface Subject {
  readonly name: string;
  readonly program: Program;
  readonly alternative: Program;
  /** The places that lead from `program` to `alternative`; none if they are the same. */
  readonly path: readonly number[];
}

/** A registered name comes before that of an alternative, such as `c_p`. */
export function findSubject(registry: Registry, pattern: Pattern | string): Subject {
  const programs = registry.all().map(({ program }) => program);
  if (typeof pattern === "string" && !programs.some((program) => program.pattern.name === pattern)) {
    for (const program of programs) {
      const found = alternativeNamed(program, pattern);
      if (found !== undefined) return { name: pattern, program, ...found };
    }
  }
  const { name, program } = registry.get("whyNot", pattern);
  return { name, program, alternative: program, path: [] };
}

// As deep as compositions nest, which PATTERN_LIMITS bounds.
function alternativeNamed(program: Program, name: string): Pick<Subject, "alternative" | "path"> | undefined {
  const own = program.pattern.name;
  if (name === own) return { alternative: program, path: [] };
  if (program.kind !== "choice" || !name.startsWith(`${own}_`)) return undefined;
  for (const [place, part] of program.parts.entries()) {
    const found = alternativeNamed(part, name.slice(own.length + 1));
    if (found !== undefined) return { ...found, path: [place, ...found.path] };
  }
  return undefined;
}
