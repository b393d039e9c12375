import type { Scenarios } from "../golden/scenario.ts";
import { agreement } from "./agreement.ts";
import { engine } from "./engine.ts";
import { facts } from "./facts.ts";
import { hospitality } from "./hospitality.ts";
import { ordering } from "./ordering.ts";
import { relations } from "./relations.ts";
import { values } from "./values.ts";
import { whyNot } from "./why-not.ts";
import { windows } from "./windows.ts";

/** The whole golden suite. */
export const scenarios: Scenarios = {
  ...hospitality,
  ...windows,
  ...values,
  ...facts,
  ...ordering,
  ...relations,
  ...whyNot,
  ...engine,
  ...agreement,
};
