// Makes one write to many files, stopping a call later in each, and is killed with all of them open.
import grafeo from "@grafeo-db/js";
import { GrafeoGraph } from "../src/index.ts";
import { crashWrites } from "./crash-writes.ts";

const [path, kind] = process.argv.slice(2);
const [prepare, write] = crashWrites[kind];
let files = 0;
let callsLeft = Infinity;

for (const name of Object.getOwnPropertyNames(grafeo.GrafeoDB.prototype)) {
  if (!/^(create|set|remove|delete)(Node|Edge)/.test(name)) continue;
  const call = grafeo.GrafeoDB.prototype[name];
  grafeo.GrafeoDB.prototype[name] = function (...args) {
    // The interrupted call never returns, so the adapter has no chance to clear up.
    if (callsLeft-- === 0) writeNext();
    return call.apply(this, args);
  };
}

function writeNext() {
  callsLeft = Infinity;
  const graph = new GrafeoGraph({ path: `${path}-${files}` });
  prepare(graph);
  callsLeft = files++;
  write(graph);
  process.kill(process.pid, "SIGKILL");
}

writeNext();
