// Our engine: a child process that speaks JSON-RPC 2.0, one message a line.

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

/** @import { Engine } from "./replay.js" */

/**
 * @param {string} binary
 * @param {string[]} flags for the rpc command
 * @returns {Engine}
 */
export function startRpcEngine(binary, flags) {
  const child = spawn(binary, ["rpc", ...flags], { stdio: ["pipe", "pipe", "inherit"] });
  /** @type {Promise<string>} */
  const ended = new Promise((resolve) => {
    child.on("error", (error) => resolve(error.message));
    child.on("close", (status, signal) => resolve(signal ?? `exit status ${status}`));
  });
  child.stdin.on("error", () => {}); // A broken pipe shows as a missing reply, which names the cause.
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let lastId = 0;

  /** @param {string} method @param {object} params */
  async function call(method, params) {
    const id = ++lastId;
    child.stdin.write(JSON.stringify({ jsonrpc: "2.0", id, method, params }) + "\n");
    for (;;) {
      const { done, value } = await replies.next();
      if (done) throw new Error(`no reply to ${method}: ${await ended}`);
      const reply = JSON.parse(value);
      if (reply.id === undefined) continue; // a notification
      if (reply.error) throw new Error(`${method}: ${reply.error.message}`);
      return reply.result;
    }
  }

  return {
    pid: child.pid,
    add: (pairs) => call("add", { pairs: pairs.map((pair, index) => ({ id: String(index), ...pair })) }),
    save: (index, groups) => call("save", { id: String(index), groups }),
    suggest: async (index) => (await call("suggest", { id: String(index) })).suggestions[0]?.groups ?? [],
    close() {
      child.stdin.end();
      return ended;
    },
  };
}
