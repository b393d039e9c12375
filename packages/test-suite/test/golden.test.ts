import { goldenTests, scenarios } from "../src/index.ts";
import { adapters } from "./support/adapters.ts";

goldenTests(adapters, scenarios);
