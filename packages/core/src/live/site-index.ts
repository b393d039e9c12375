import { firstAfter, firstFrom, insertInOrder, removeFrom } from "../match/timeline.ts";
import { type Moment, sortMoments } from "../model/moment.ts";
import type { LiveTable } from "./live-table.ts";
import type { Site } from "./site.ts";

const NO_SITES: readonly Site[] = [];
const MOST_TIES_TO_SCAN = 32;
const LEAST_TO_SHED = 512;

/**
 * For each node, a timeline of the sites that depend on its edges. A change affects no site before its own time, so
 * this covers only as much of the past as recent changes have reached into. That keeps it small and warm.
 */
export class SiteIndex {
  /** Those that have had a site. The tables of patterns that never trigger cost nothing here. */
  readonly #tables = new Set<LiveTable>();
  #byNode = new Map<string, Site[]>();
  /** The sites that start at this time or later are filed. */
  #from = -Infinity;
  #clock = -Infinity;
  /** How far behind the clock the changes since the last filing have been. */
  #lateness = 0;
  /** How many more sites may be added before filing afresh pays for itself. */
  #credit = LEAST_TO_SHED;
  // The edges of one event are reported in a row, and this spares all but the first a look into the map.
  #lastNode: string | undefined;
  #lastSites: Site[] | undefined;

  /** A timeline with all the sites from `time` on that depend on a node. */
  of(node: string, time: number): readonly Site[] {
    if (time < this.#clock) {
      this.#lateness = Math.max(this.#lateness, this.#clock - time);
      if (time < this.#from) this.#fileFrom(time - this.#lateness);
    }
    return this.#lookUp(node) ?? NO_SITES;
  }

  find(table: LiveTable, source: string, moment: Moment): Site | undefined {
    const { start, order } = moment;
    // A fact that ends now can have begun long ago, and its one site is no reason to file all that lie between.
    const isAlone = start < this.#from && tiesAt(table.sites, moment) + tiesAt(table.rows, moment) <= MOST_TIES_TO_SCAN;
    if (isAlone) table.reviveAt(moment);
    const sites = isAlone ? table.sites : this.of(source, start);
    for (let i = firstFrom(sites, start, order); i < sites.length; i++) {
      const site = sites[i]!;
      if (site.start !== start || site.order !== order) break;
      if (site.table === table && site.source === source) return site;
    }
    return undefined;
  }

  add(site: Site): void {
    if (insertInOrder(site.table.sites, site) === 0) this.#tables.add(site.table);
    this.#credit--;
    this.#file(site);
  }

  remove(site: Site): void {
    removeFrom(site.table.sites, site);
    this.unlink(site.source, site);
    if (site.watched) for (const node of site.watched) this.unlink(node, site);
  }

  link(node: string, site: Site): void {
    if (site.start < this.#from) return;
    const sites = this.#lookUp(node);
    if (sites !== undefined) {
      insertInOrder(sites, site);
    } else {
      this.#lastSites = [site];
      this.#byNode.set(node, this.#lastSites);
    }
  }

  unlink(node: string, site: Site): void {
    if (site.start < this.#from) return;
    const sites = this.#lookUp(node)!;
    removeFrom(sites, site);
    if (sites.length > 0) return;
    this.#byNode.delete(node);
    this.#lastSites = undefined;
  }

  /** Moves the clock, and now and then sheds the sites that have grown old. */
  advance(clock: number): void {
    this.#clock = clock;
    if (this.#credit <= 0) this.refile();
  }

  /** All the sites that there are. */
  all(): Site[] {
    this.#fileFrom(-Infinity);
    return [...this.#tables].flatMap(({ sites }) => sites);
  }

  /** Its sites stay filed until the next `refile`. */
  drop(table: LiveTable): void {
    this.#tables.delete(table);
  }

  /** Starts afresh from the tables' own lists of sites. */
  refile(): void {
    this.#fileFrom(this.#clock - 2 * this.#lateness);
    this.#lateness = 0;
  }

  #fileFrom(time: number): void {
    this.#from = time;
    this.#byNode = new Map();
    this.#lastNode = undefined;
    const sites: Site[] = [];
    for (const table of this.#tables) {
      table.shed(time);
      table.reviveFrom(time);
      for (let i = firstFrom(table.sites, time, -Infinity); i < table.sites.length; i++) sites.push(table.sites[i]!);
    }
    for (const site of sites.sort(sortMoments)) this.#file(site);
    this.#credit = LEAST_TO_SHED + 4 * (this.#tables.size + sites.length);
  }

  #file(site: Site): void {
    this.link(site.source, site);
    if (site.watched) for (const node of site.watched) this.link(node, site);
  }

  #lookUp(node: string): Site[] | undefined {
    if (node !== this.#lastNode) {
      this.#lastNode = node;
      this.#lastSites = this.#byNode.get(node);
    }
    return this.#lastSites;
  }
}

function tiesAt(timeline: readonly Moment[], { start, order }: Moment): number {
  return firstAfter(timeline, start, order) - firstFrom(timeline, start, order);
}
