import { expect, it } from "vitest";
import { LOG, PATTERNS, scratch, siftline } from "./siftline.ts";

const why = (...args) => siftline(["why", PATTERNS, LOG, ...args]);

it("Every pattern is explained unless one is named", async () => {
  const all = (await why("--json")).json();
  expect(all.map(({ pattern, matched }) => `${pattern} ${matched}`)).toEqual(["betrayed_guest true", "stayed false"]);
  expect((await why("--json", "--pattern", "stayed")).json()).toEqual([all[1]]);
});

it("People get the sentence and a verdict for each clause", async () => {
  const args = ["--pattern", "betrayed_guest", "--given", "?guest=cy"];
  const [miss] = (await why(...args, "--json")).json()[0].misses;
  expect(miss).toMatchObject({ cause: "blocked", culprit: "e3" });
  const { stdout } = await why(...args);
  expect(stdout).toContain(`Nearest miss (blocked): ${miss.message}`);
  expect(stdout).toContain("stage hurt: matched by e5 at 5");
  expect((await why("--given", "host=cy", "--given", "guest=cy")).stdout).toMatch(/✗ hurt.actor -> \?host .*found bo/);
});

it.each([
  ["guest=Zoë", { guest: { node: "Zoë" } }],
  ["guest=nobody", { guest: { node: "nobody" } }],
  ["came=e1", { came: { node: "e1" } }],
  ["room=7", { room: 7 }],
  ["room=007", { room: "007" }],
  ['room="7"', { room: "7" }],
])("--given %s takes the kind that the data has", async (given, bindings) => {
  const [{ misses }] = (await why("--json", "--pattern", "stayed", "--given", given)).json();
  expect(misses[0].bindings).toMatchObject(bindings);
});

it.each([
  [["--pattern", "stay"], "one of betrayed_guest, stayed"],
  [["--given", "guest"], "write VAR=VALUE"],
  [["--given", "gest=cy"], "stayed has came, guest, room"],
  [["--given", "guest=cy", "--given", "?guest=bo"], "twice"],
])("%j is refused with a way forward", async (args, message) => {
  const { status, stderr } = await why(...args);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});

it("The nearest miss says how to mend it", async () => {
  const { stdout } = await why("--pattern", "betrayed_guest", "--given", "guest=cy");
  expect(stdout).toMatch(/^ {4}To mend it: remove e3\.type = "leave" at 3$/m);
  const waiting = `pattern p { stage a { a.t = 1 } unless after a within 5 { m.t = 2 } } graph { @1 e.t = 1 }`;
  expect((await siftline(["why", "-"], waiting)).stdout).toMatch(/To mend it: wait until 7$/m);
});

it("The sentence calls nodes by their display names", async () => {
  const figure = (id, name) => `<historical_figure><id>${id}</id><name>${name}</name></historical_figure>`;
  const legends = `<df_world><historical_figures>${figure(1, "urist")}${figure(2, "dodok")}</historical_figures>
    <historical_events><historical_event><id>0</id><year>1</year><type>hf died</type><hfid>2</hfid></historical_event>
    </historical_events></df_world>`;
  const patterns = scratch("death.sift", 'pattern death { stage e { e.type = "hf died"  e.hfid -> ?victim } }');
  const { stdout } = await siftline(["why", patterns, "-", "--given", "victim=figure_1"], legends);
  expect(stdout).toMatch(/With urist \(figure_1\) as victim, .*found dodok \(figure_2\)/);
});
