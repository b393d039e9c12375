import type { Program } from "../../plan/program.ts";
import { DerivingProducer } from "./deriving.ts";
import { OnceProducer } from "./once.ts";
import type { Producer, Workshop } from "./producer.ts";
import { JoinProducer, stagedProducer } from "./searching.ts";

/** `isNamed` is false where the matches of a choice will not carry the names of their alternatives. */
export function producerOf(program: Program, workshop: Workshop, isNamed: boolean): Producer {
  switch (program.kind) {
    case "staged": {
      const producer = stagedProducer(program.plan, workshop);
      return program.onceSlots ? new OnceProducer(producer, program.onceSlots, workshop.host) : producer;
    }
    case "join": {
      const parts = [...new Set(program.parts)].map((part) => [part, producerOf(part, workshop, false)] as const);
      return new JoinProducer(program, new Map(parts), workshop);
    }
    case "range":
      return new DerivingProducer(program, isNamed, [producerOf(program.parts[0]!, workshop, false)], workshop);
    case "choice":
      return new DerivingProducer(
        program,
        isNamed,
        program.parts.map((part) => producerOf(part, workshop, true)),
        workshop,
      );
  }
}
