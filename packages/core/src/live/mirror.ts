import type { DataSource } from "../graph/data-source.ts";
import { admittedEdges, candidateTriggers, triggerColumns } from "../match/sighting.ts";
import { firstAfter, firstFrom } from "../match/timeline.ts";
import type { Edge } from "../model/edge.ts";
import { DAWN, isEarlier, type Moment, sortMoments } from "../model/moment.ts";
import { bucketKey, type Value } from "../model/value.ts";
import type { ClauseGoal, Fact, Goal } from "../plan/goal.ts";
import type { Shape } from "../plan/shape.ts";
import type { Present } from "./boundary.ts";
import { type Interest, interestsOf } from "./dispatch.ts";
import type { Journal } from "./journal.ts";
import { LiveTable } from "./live-table.ts";
import { memoryKey, type Recaller, Site } from "./site.ts";
import { SiteIndex } from "./site-index.ts";
import { Survey } from "./survey.ts";

export type EdgeChange = "added" | "ended" | "removed";

/**
 * Keeps the tables of all shapes in step with a graph. News of an edge only says where to look: the graph is read
 * again at the sites that it can affect, so news can come late, twice or in any order.
 */
export class Mirror implements Recaller {
  readonly #tables = new Map<string, LiveTable>();
  readonly sites = new SiteIndex();
  readonly #survey = new Survey();
  #interests: Map<string, Interest> | undefined;
  /** The latest moment of any row. */
  #frontier: Moment = DAWN;

  constructor(
    public graph: DataSource,
    private readonly journal: Journal,
    /** No site is opened before its floor. */
    private readonly present: Present,
  ) {}

  /** The table of a shape. A new one is filled with the graph's history, as far as `isKnown` admits its triggers. */
  tableOf(shape: Shape, isKnown: (edge: Edge) => boolean): LiveTable {
    let table = this.#tables.get(shape.key);
    if (table === undefined) {
      table = new LiveTable(shape, this);
      this.#tables.set(shape.key, table);
      this.expectReads(table, shape.conditions);
      const triggers = [...candidateTriggers(this.graph, shape)].filter(isKnown).sort(sortMoments);
      for (const edge of triggers) this.#trigger(table, "added", edge);
      if (triggers.length > 0) this.sites.refile();
    }
    return table;
  }

  /** Says that goals will be read at the sites of a table. */
  expectReads(table: LiveTable, goals: readonly Goal[]): void {
    for (const goal of goals) {
      if (goal.kind !== "clause") continue;
      table.labelsRead.set(goal.label, { ever: goal.ever || table.labelsRead.get(goal.label)?.ever === true });
    }
    this.#interests = undefined;
  }

  /** Lets go of the tables that nobody watches. */
  dropUnwatched(): void {
    for (const [key, table] of this.#tables) {
      if (table.isWatched) continue;
      this.#tables.delete(key);
      this.sites.drop(table);
    }
    this.sites.refile();
    this.#interests = undefined;
  }

  /** Lets go of what lies before the floor. It costs as much as all that is kept. */
  sweep(): void {
    for (const table of this.#tables.values()) table.removeBefore(this.present.floor);
    this.sites.refile();
  }

  /** The labels of the edges that the tables rest on. */
  labels(): string[] {
    return [...interestsOf(this.#tables.values()).keys()].sort();
  }

  /** Reads the graph again at every site, and returns the triggers that there has been no news of. */
  resurvey(): Edge[] {
    for (const site of this.sites.all()) this.#refresh(site);
    const triggers = [...this.#tables.values()].flatMap((table) =>
      [...candidateTriggers(this.graph, table.shape)]
        .filter((edge) => edge.start >= this.present.floor && triggerColumns(table.shape, edge) !== undefined)
        .map((edge) => ({ table, edge, key: placeKey(edge), site: this.sites.find(table, edge.source, edge) })),
    );
    const unheard = new Map(triggers.filter(({ site }) => !site).map(({ key, edge }) => [key, edge]));
    // A new table reads triggers that older ones have not heard of. If a site rests on these alone, they count as heard.
    const explained = new Set(triggers.filter(({ key }) => !unheard.has(key)).map(({ site }) => site));
    for (const { key, site } of triggers) if (site && !explained.has(site)) unheard.delete(key);
    for (const { table, edge, key } of triggers) if (!unheard.has(key)) this.#trigger(table, "added", edge);
    return [...unheard.values()].sort((a, b) => a.id - b.id);
  }

  hear(change: EdgeChange, edge: Edge): void {
    this.#interests ??= interestsOf(this.#tables.values());
    const interest = this.#interests.get(edge.label);
    if (interest === undefined) return;
    const byValue = interest.byValue.size > 0 ? interest.byValue.get(bucketKey(edge.value)) : undefined;
    if (byValue !== undefined) for (const table of byValue) this.#trigger(table, change, edge);
    for (const table of interest.anyValue) this.#trigger(table, change, edge);
    if (interest.read) this.#disturb(change, edge, interest.ever);
  }

  recall(site: Site, goal: ClauseGoal, source: string, wanted?: Value): readonly Fact[] {
    const { label, ever } = goal;
    const key = memoryKey({ source, label, ever, wanted });
    const known = site.memory?.get(key);
    if (known !== undefined) return known.facts;
    const facts = [...admittedEdges(this.graph, source, goal, site, wanted)];
    site.memory ??= new Map();
    const memory = site.memory.set(key, { source, label, ever, wanted, facts });
    this.journal.steps?.push(() => memory.delete(key));
    this.#watch(site, source);
    return facts;
  }

  /** Surveys the site that an edge triggers. */
  #trigger(table: LiveTable, change: EdgeChange, edge: Edge): void {
    let site = this.sites.find(table, edge.source, edge);
    if (site === undefined) {
      if (change !== "added" || edge.start < this.present.floor) return;
      // An edge that is sent here for its value is all but sure to pass, and the survey will tell.
      if (table.shape.values === undefined && triggerColumns(table.shape, edge) === undefined) return;
      site = this.#open(new Site(table, edge.source, edge.start, edge.order));
    }
    if (change !== "added" || edge.id > site.seenUpTo) this.#refresh(site);
  }

  /** Surveys the sites at which a condition may have read an edge, or missed it. */
  #disturb(change: EdgeChange, edge: Edge, ever: boolean): void {
    const { start, order, end = Infinity } = edge;
    const isEnd = change === "ended" && end !== Infinity;
    const sites = this.sites.of(edge.source, isEnd ? end : start);
    if (sites.length === 0 || (change === "added" && sites.length <= 4 && haveSeen(sites, edge))) return;
    const low = isEnd ? firstFrom(sites, end, -Infinity) : firstFrom(sites, start, order);
    const high = change === "added" && !ever ? firstAfter(sites, end, Infinity, low) : sites.length;
    let stale: Site[] | undefined;
    for (let i = low; i < high; i++) {
      const site = sites[i]!;
      if ((change === "added" && edge.id <= site.seenUpTo) || !site.table.labelsRead.has(edge.label)) continue;
      stale ??= [];
      stale.push(site);
    }
    if (stale !== undefined) for (const site of stale) this.#refresh(site);
  }

  #refresh(site: Site): void {
    const survey = this.#survey;
    survey.run(this.graph, site);
    const { removed, added } = survey.difference();
    const { changedMemory, nodesRead } = survey;
    if (this.journal.steps) this.#remember(site, removed, added);
    site.rows = survey.rows;
    site.seenUpTo = survey.seenUpTo;
    if (nodesRead) for (const node of nodesRead) this.#watch(site, node);

    if (removed.length > 0 || added.length > 0 || changedMemory) {
      const isNewest = !isEarlier(site, this.#frontier);
      if (isNewest) this.#frontier = site;
      site.table.apply({ removed, added, isNewest }, changedMemory && memorySetter(site, changedMemory));
    }
    if (!survey.isTriggered) this.#close(site);
  }

  #remember(site: Site, removed: Site["rows"], added: Site["rows"]): void {
    const { rows, seenUpTo, memory } = site;
    const frontier = this.#frontier;
    this.journal.steps?.push(() => {
      site.table.swap(added, removed);
      Object.assign(site, { rows, seenUpTo, memory });
      this.#frontier = frontier;
    });
  }

  #open(site: Site): Site {
    this.sites.add(site);
    this.journal.steps?.push(this.sites.remove.bind(this.sites, site));
    return site;
  }

  #close(site: Site): void {
    this.sites.remove(site);
    this.journal.steps?.push(() => this.sites.add(site));
  }

  #watch(site: Site, node: string): void {
    if (node === site.source || site.watched?.has(node)) return;
    site.watched ??= new Set();
    const watched = site.watched.add(node);
    this.sites.link(node, site);
    this.journal.steps?.push(() => {
      watched.delete(node);
      this.sites.unlink(node, site);
    });
  }
}

/** Where an edge is, in words that hold for a copy of the graph too. */
type Place = Pick<Edge, "source" | "label" | "value" | "start" | "order">;

export function placeKey({ source, label, value, start, order }: Place): string {
  return JSON.stringify([source, label, value, start, order]);
}

/** The usual case: an event's fields are reported just after the survey for its trigger has read them. */
function haveSeen(sites: readonly Site[], { id }: Edge): boolean {
  for (const site of sites) if (id > site.seenUpTo) return false;
  return true;
}

function memorySetter(site: Site, memory: Site["memory"]): () => void {
  return () => {
    site.memory = memory;
  };
}
