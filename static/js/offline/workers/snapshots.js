// @ts-check
// Keeping Python's memory as it is after the imports. It is some 30 MB, so it is moved in blocks and never held twice.
// A third of the blocks are zeros, and are left out.

import { free } from "./memory.js";

const SNAPSHOTS = "brakeweb-snapshot";
const BLOCK_BYTES = 1 << 16;

/** @param {string} code */
const keyOf = (code) => `/offline/snapshot/${code}`;

/**
 * @param {Uint8Array} bytes
 * @param {number} index
 */
const block = (bytes, index) => bytes.subarray(index * BLOCK_BYTES, (index + 1) * BLOCK_BYTES);

/** @param {string} code The release's. */
export const findSnapshot = (code) => caches.match(keyOf(code), { cacheName: SNAPSHOTS });

/**
 * @param {Response} response
 * @returns {{bytes: Uint8Array, filled: Promise<void>}} Its size is known, and of use, well before its content.
 */
export function readSnapshot(response) {
  /** @type {{length: number, used: number[]}} */
  const { length, used } = JSON.parse(response.headers.get("X-Layout") ?? "");
  const bytes = new Uint8Array(length);
  return { bytes, filled: fill(bytes, used, response) };
}

/**
 * @param {Uint8Array} bytes
 * @param {number[]} used
 * @param {Response} response
 */
async function fill(bytes, used, response) {
  const reader = /** @type {ReadableStream<Uint8Array>} */ (response.body).getReader();
  /** @type {Uint8Array} */
  let chunk = new Uint8Array();
  for (const index of used) {
    for (let rest = block(bytes, index); rest.length; ) {
      if (!chunk.length) {
        free(chunk.buffer);
        const read = await reader.read();
        if (read.done) throw new Error("The snapshot is cut short");
        chunk = read.value;
      }
      const count = Math.min(rest.length, chunk.length);
      rest.set(chunk.subarray(0, count));
      [rest, chunk] = [rest.subarray(count), chunk.subarray(count)];
    }
  }
}

/**
 * @param {string} code
 * @param {Uint8Array} bytes
 */
export async function writeSnapshot(code, bytes) {
  const used = [...Array(Math.ceil(bytes.length / BLOCK_BYTES)).keys()].filter((index) => block(bytes, index).some(Boolean));
  let sent = 0;
  const body = new ReadableStream({ pull: (stream) => (sent < used.length ? stream.enqueue(block(bytes, used[sent++])) : stream.close()) });
  await caches.delete(SNAPSHOTS);
  await (await caches.open(SNAPSHOTS)).put(keyOf(code), new Response(body, { headers: { "X-Layout": JSON.stringify({ length: bytes.length, used }) } }));
  free(bytes.buffer);
}
