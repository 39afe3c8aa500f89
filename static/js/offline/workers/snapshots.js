// @ts-check
// Keeping Python's memory as it is after the imports. It is some 30 MB, so it is moved in blocks, straight from and to the heap.
// A third of the blocks are zeros, and are left out.

import { free } from "./memory.js";

/**
 * @typedef {object} Snapshot
 * @property {Uint8Array} head Pyodide's own snapshot, of an empty heap.
 * @property {number} length Of the heap.
 * @property {(heap: Uint8Array) => Promise<void>} restore
 */

const SNAPSHOTS = "brakeweb-snapshot";
const BLOCK_BYTES = 1 << 16;

/** @param {string} code */
const keyOf = (code) => `/offline/snapshot/${code}`;

/**
 * @param {Uint8Array} bytes
 * @param {number} index
 */
const block = (bytes, index) => bytes.subarray(index * BLOCK_BYTES, (index + 1) * BLOCK_BYTES);

/** @param {Uint8Array} bytes */
const blockIndexes = (bytes) => [...Array(bytes.length / BLOCK_BYTES).keys()];

/**
 * @param {string} code The release's.
 * @returns {Promise<Snapshot | undefined>} Its content is still being read.
 */
export async function findSnapshot(code) {
  const response = await caches.match(keyOf(code), { cacheName: SNAPSHOTS });
  if (!response) return undefined;
  /** @type {{head: string, length: number, used: number[]}} */
  const { head, length, used } = JSON.parse(response.headers.get("X-Layout") ?? "");
  const content = response.arrayBuffer();
  /** @param {Uint8Array} heap */
  async function restore(heap) {
    const blocks = new Uint8Array(await content);
    if (heap.length !== length || blocks.length !== used.length * BLOCK_BYTES) throw new Error("The snapshot has the wrong size");
    let next = 0;
    for (const index of blockIndexes(heap)) {
      if (used[next] === index) block(heap, index).set(block(blocks, next++));
      else block(heap, index).fill(0);
    }
    free(blocks.buffer);
  }
  return { head: Uint8Array.from(atob(head), (letter) => letter.charCodeAt(0)), length, restore };
}

/**
 * @param {string} code
 * @param {{head: Uint8Array, heap: Uint8Array}} memory
 */
export async function writeSnapshot(code, { head, heap }) {
  const used = blockIndexes(heap).filter((index) => block(heap, index).some(Boolean));
  const layout = JSON.stringify({ head: btoa(String.fromCharCode(...head)), length: heap.length, used });
  // Copied at one go, since a finalizer may run Python during any wait.
  const body = new Blob(/** @type {BlobPart[]} */ (used.map((index) => block(heap, index))));
  await caches.delete(SNAPSHOTS);
  await (await caches.open(SNAPSHOTS)).put(keyOf(code), new Response(body, { headers: { "X-Layout": layout } }));
}
