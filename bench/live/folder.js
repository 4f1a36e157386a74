// Reads a benchmark folder.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { groupsOf, parseLinks } from "./links.js";

/** @import { Group, Link } from "./links.js" */
/** @typedef {string | {text: string, lemma?: string, tag?: string}} Word */
/** @typedef {{source: Word[], target: Word[]}} Pair */
/**
 * @typedef {object} Workload
 * @property {Pair[]} pairs
 * @property {{index: number, groups: Group[]}[]} saved what was approved before the replay
 * @property {{sure: Link[], possible: Link[]}[]} gold for the first pairs
 */

/**
 * @param {string} folder
 * @param {number} [pairLimit]
 * @returns {Workload}
 */
export function readFolder(folder, pairLimit) {
  /** @param {string} name */
  const required = (name) => readLines(join(folder, name)).slice(0, pairLimit);
  /** @param {string} name */
  const optional = (name) => (existsSync(join(folder, name)) ? required(name) : undefined);

  const sources = required("src.txt");
  const targets = required("tgt.txt");
  const gold = required("gold.txt");
  const saved = optional("saved.txt") ?? [];
  if (targets.length !== sources.length) {
    throw new Error(`${folder}: src.txt and tgt.txt differ in their number of lines`);
  }
  if (gold.length > sources.length || saved.length > sources.length) {
    throw new Error(`${folder}: gold.txt or saved.txt has more lines than src.txt`);
  }
  if (gold.length < 2) {
    throw new Error(`${folder}: it takes two gold pairs to time a save and a suggestion`);
  }

  const sourceWords = sources.map(splitWords);
  /** @param {string} name a file with a word for each source word */
  const annotations = (name) => {
    const rows = optional(name)?.map(splitWords);
    const uneven = rows ? sourceWords.findIndex((words, index) => words.length !== rows[index]?.length) : -1;
    if (uneven >= 0) throw new Error(`${join(folder, name)}:${uneven + 1}: not as many words as in src.txt`);
    return rows;
  };
  const lemmas = annotations("lemma.txt");
  const tags = annotations("morph.txt");

  return {
    pairs: sourceWords.map((words, index) => ({
      source: lemmas || tags ? words.map((text, i) => ({ text, lemma: lemmas?.[index][i], tag: tags?.[index][i] })) : words,
      target: splitWords(targets[index]),
    })),
    saved: saved.flatMap((line, index) => (line.trim() ? [{ index, groups: groupsOf(parseLinks(line).sure) }] : [])),
    gold: gold.map(parseLinks),
  };
}

/** @param {string} file */
function readLines(file) {
  const lines = readFileSync(file, "utf8").split(/\r?\n/);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

/** @param {string} line */
function splitWords(line) {
  return line.split(/[ \t]+/).filter(Boolean);
}
