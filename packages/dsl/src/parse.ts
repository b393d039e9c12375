import { Faults } from "./faults.ts";
import { DEFINITION_KEYWORDS, DefinitionReader } from "./grammar/definition.ts";
import { type Example, readGraph } from "./grammar/graph.ts";
import { Templates } from "./grammar/templates.ts";
import { Lexer } from "./lexer.ts";
import { Linker } from "./linker.ts";
import { type Heading, outline } from "./outline.ts";
import { ParseError } from "./parse-error.ts";
import { checkedSource, type PatternFile, patternFile } from "./pattern-file.ts";
import { Places } from "./places.ts";

/** Reads the text of a pattern file. Throws a `ParseError` for the first fault, whose `errors` lists them all. */
export function parse(text: string): PatternFile {
  return new FileReader(checkedSource("parse", text)).read();
}

class FileReader {
  private readonly places = new Places();
  private readonly example: Example = { edges: [] };
  private readonly faults: Faults;
  private readonly linker: Linker;
  private readonly templates: Templates;
  private outlined: Heading[] | undefined;
  private itemStart = 0;

  constructor(private readonly text: string) {
    this.faults = new Faults(text);
    this.linker = new Linker(this.places, this.faults);
    this.templates = new Templates(text, () => this.headings);
  }

  read(): PatternFile {
    let start: number | undefined = 0;
    while (start !== undefined) start = this.readFrom(start);
    const patterns = this.linker.linkAll();
    this.faults.throwIfAny();
    return patternFile({ patterns, ...this.example }, this.text, this.places);
  }

  private get headings(): Heading[] {
    this.outlined ??= outline(this.text);
    return this.outlined;
  }

  /** Reads items up to the end or a fault. After a fault it gives the start of the next item, if there is one. */
  private readFrom(start: number): number | undefined {
    try {
      const lexer = new Lexer(this.text, start);
      while (!lexer.atEnd) this.readItem(lexer);
      return undefined;
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      this.faults.add(error);
      const broken = this.headings.find(({ offset }) => offset === this.itemStart);
      if (broken?.keyword === "pattern" || broken?.keyword === "compose") this.linker.addUnreadable(broken.name);
      return this.headings.find(({ offset }) => offset > this.itemStart)?.offset;
    }
  }

  private readItem(lexer: Lexer): void {
    const reader = { lexer, places: this.places };
    this.itemStart = lexer.offset;
    if (lexer.take("graph")) readGraph(reader, this.example);
    else if (lexer.take("template")) this.templates.define(reader);
    else if (DEFINITION_KEYWORDS.some((keyword) => lexer.sees(keyword)))
      this.linker.add(new DefinitionReader(reader, this.templates).read());
    else lexer.expectedKeyword(["pattern", "compose", "template", "graph"]);
  }
}
