import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";

/**
 * @typedef {object} Recording
 * @property {number} status
 * @property {Record<string, string>} headers
 * @property {Buffer} body
 * @property {Record<string, unknown>} expected
 * @property {string} [model]
 * @property {string} [errorMessage]
 * @property {string} [vendorFinishReason]
 */

/**
 * @param {string} folder
 * @returns {Recording}
 */
export function readRecording(folder) {
  const stream = path.join(folder, "response.sse");
  const body = readFileSync(existsSync(stream) ? stream : path.join(folder, "response.json"));
  return { ...JSON.parse(readFileSync(path.join(folder, "case.json"), "utf8")), body };
}

/**
 * Pieces of random size. Half are tiny, so that cuts fall inside line ends and characters too.
 * @param {Buffer} body
 * @param {number} seed
 * @returns {Generator<Buffer>}
 */
function* piecesOf(body, seed) {
  const longest = Math.max(64, Math.ceil(body.length / 200));
  for (let at = 0; at < body.length; ) {
    const random = createHash("sha256").update(`${seed}:${at}`).digest().readUInt32BE();
    const size = 1 + ((random >>> 1) % (random % 2 ? 3 : longest));
    yield body.subarray(at, at + size);
    at += size;
  }
}

/**
 * Answers any request with the recording, on a free loopback port.
 * @param {Recording} recording
 * @param {number} seed
 * @returns {Promise<{ url: string, close(): void }>}
 */
export async function serveInPieces({ status, headers, body }, seed) {
  const server = createServer(async (request, response) => {
    await request.toArray();
    response.writeHead(status, headers);
    for (const piece of seed === 0 ? [body] : piecesOf(body, seed)) {
      if (response.destroyed) return;
      response.write(piece);
      // The client reads each piece before the next is sent, or the socket would join them again.
      await nextTurn();
      await nextTurn();
    }
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}`, close: () => server.close().closeAllConnections() };
}
