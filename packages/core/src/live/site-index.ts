import { firstFrom, insertInOrder, removeFrom } from "../match/timeline.ts";
import { type Moment, sameMoment } from "../model/moment.ts";
import type { LiveTable } from "./live-table.ts";
import type { Site } from "./site.ts";

const NO_SITES: readonly Site[] = [];

/** For each node, a timeline of the sites that depend on its edges. */
export class SiteIndex {
  readonly #byNode = new Map<string, Site[]>();
  // The edges of one event are reported in a row, and this spares all but the first a look into a large map.
  #lastNode: string | undefined;
  #lastSites: Site[] | undefined;

  of(node: string): readonly Site[] {
    return this.#lookUp(node) ?? NO_SITES;
  }

  find(table: LiveTable, source: string, moment: Moment): Site | undefined {
    const sites = this.of(source);
    for (let i = firstFrom(sites, moment.start, moment.order); i < sites.length && sameMoment(sites[i]!, moment); i++) {
      if (sites[i]!.table === table && sites[i]!.source === source) return sites[i];
    }
    return undefined;
  }

  /** Every site, once. */
  *all(): Iterable<Site> {
    for (const [node, sites] of this.#byNode) for (const site of sites) if (site.source === node) yield site;
  }

  /** Files a site under its source and the nodes that it watches. */
  add(site: Site): void {
    this.link(site.source, site);
    if (site.watched) for (const node of site.watched) this.link(node, site);
  }

  remove(site: Site): void {
    this.unlink(site.source, site);
    if (site.watched) for (const node of site.watched) this.unlink(node, site);
  }

  link(node: string, site: Site): void {
    const sites = this.#lookUp(node);
    if (sites !== undefined) {
      insertInOrder(sites, site);
    } else {
      this.#lastSites = [site];
      this.#byNode.set(node, this.#lastSites);
    }
  }

  unlink(node: string, site: Site): void {
    const sites = this.#lookUp(node)!;
    removeFrom(sites, site);
    if (sites.length > 0) return;
    this.#byNode.delete(node);
    this.#lastSites = undefined;
  }

  /** Drops many sites in one pass. */
  removeWhere(isGone: (site: Site) => boolean): void {
    for (const [node, sites] of this.#byNode) {
      if (!sites.some(isGone)) continue;
      const kept = sites.filter((site) => !isGone(site));
      if (kept.length > 0) this.#byNode.set(node, kept);
      else this.#byNode.delete(node);
    }
    this.#lastNode = undefined;
  }

  #lookUp(node: string): Site[] | undefined {
    if (node !== this.#lastNode) {
      this.#lastNode = node;
      this.#lastSites = this.#byNode.get(node);
    }
    return this.#lastSites;
  }
}
