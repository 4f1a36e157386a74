// Links and groups: the two ways of writing an alignment.

/** @typedef {[source: number, target: number]} Link */
/** @typedef {{source: number[], target: number[], confidence?: number}} Group */

/**
 * Reads a line of sure ("0-1") and possible ("0?1") links. The possible ones include the sure.
 * @param {string} line
 * @returns {{sure: Link[], possible: Link[]}}
 */
export function parseLinks(line) {
  /** @param {RegExp} pattern @returns {Link[]} */
  const matching = (pattern) => [...line.matchAll(pattern)].map(([, i, j]) => [Number(i), Number(j)]);
  return { sure: matching(/(\d+)-(\d+)/g), possible: matching(/(\d+)[-?](\d+)/g) };
}

/**
 * Joins links that share a word into groups.
 * @param {Link[]} links
 * @returns {Group[]}
 */
export function groupsOf(links) {
  /** @type {Group[]} */
  let groups = [];
  for (const [i, j] of links) {
    const touched = groups.filter((group) => group.source.includes(i) || group.target.includes(j));
    groups = groups.filter((group) => !touched.includes(group));
    groups.push({
      source: sortedSet([i, ...touched.flatMap((group) => group.source)]),
      target: sortedSet([j, ...touched.flatMap((group) => group.target)]),
    });
  }
  return groups;
}

/**
 * Links every source word of each group to every target word of it.
 * @param {Group[]} groups
 * @returns {Link[]}
 */
export function linksOf(groups) {
  return groups.flatMap(({ source, target }) => source.flatMap((i) => target.map((j) => /** @type {Link} */ ([i, j]))));
}

/** @param {number[]} positions */
function sortedSet(positions) {
  return [...new Set(positions)].sort((a, b) => a - b);
}
