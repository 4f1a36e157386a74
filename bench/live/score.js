// Scores suggestions against the gold.

import { linksOf } from "./links.js";

/** @import { Workload } from "./folder.js" */
/** @import { Group, Link } from "./links.js" */
/**
 * @typedef {object} Score all in percent
 * @property {number} errorRate Och and Ney's AER
 * @property {number} confidentPrecision the share of confident links that are right; NaN without any
 * @property {number} confidentShare the share of all suggested links that are confident
 */

export const CONFIDENT = 0.9;

/**
 * @param {Workload["gold"]} gold
 * @param {Group[][]} suggestions one for each gold pair
 * @returns {Score}
 */
export function score(gold, suggestions) {
  let suggested = 0, wanted = 0, hits = 0, confident = 0, confidentHits = 0;
  for (const [index, groups] of suggestions.entries()) {
    const sure = linkSet(gold[index].sure);
    const possible = linkSet(gold[index].possible);
    const links = linkSet(linksOf(groups));
    const confidentLinks = linkSet(linksOf(groups.filter((group) => (group.confidence ?? 0) >= CONFIDENT)));
    suggested += links.size;
    wanted += sure.size;
    hits += overlap(links, sure) + overlap(links, possible);
    confident += confidentLinks.size;
    confidentHits += overlap(confidentLinks, possible);
  }
  return {
    errorRate: 100 * (1 - hits / (suggested + wanted)),
    confidentPrecision: (100 * confidentHits) / confident,
    confidentShare: (100 * confident) / suggested,
  };
}

/** @param {Link[]} links */
function linkSet(links) {
  return new Set(links.map(String));
}

/** @param {Set<string>} a @param {Set<string>} b */
function overlap(a, b) {
  return [...a].filter((link) => b.has(link)).length;
}
