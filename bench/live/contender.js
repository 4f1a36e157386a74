// The child process that runs one contender, and sends the outcome to its parent.

import { readFolder } from "./folder.js";
import { startNpmEngine } from "./npm-engine.js";
import { replay } from "./replay.js";
import { startRpcEngine } from "./rpc-engine.js";

/** @import { Figures } from "./replay.js" */
/**
 * @typedef {object} Job
 * @property {string} folder
 * @property {number} [pairLimit]
 * @property {{binary: string, flags: string[]}} [rpc] absent for the npm package
 */
/** @typedef {{figures: Figures} | {failure: string}} Outcome */

/** @type {Job} */
const { folder, pairLimit, rpc } = JSON.parse(process.argv[2]);
const startEngine = rpc ? () => startRpcEngine(rpc.binary, rpc.flags) : startNpmEngine;

/** @type {Outcome} */
const outcome = await replay(startEngine, readFolder(folder, pairLimit)).then(
  (figures) => ({ figures }),
  (error) => ({ failure: error.message }),
);
process.send?.(outcome);
