// @ts-check
// What this phone keeps of the yard: its trains' sheets, and the entries that the server has not yet taken.
// If storage is full or switched off, they stay in this page's memory, and `unsaved` says so.

/**
 * @typedef {{field?: string, code?: string, message: string}} Fault
 * @typedef {object} Item
 * @property {string} id
 * @property {string} owner The user whose work it is.
 * @property {string} train
 * @property {"start" | "event" | "issue" | "cancel"} kind
 * @property {any} body
 * @property {number} order
 * @property {Fault[]} [errors] Why the server refused it. It is kept until the user has seen that.
 * @typedef {{id: string, owner: string, version: number, sheet: any}} Kept
 */

const NAME = "brakeweb.yard";
/** The id under which the depot's blank sheet is kept. */
export const BLANK = "blank";
/** @type {Map<string, Item>} */
export const unsaved = new Map();
/** @type {Map<string, Kept>} */
const unsavedSheets = new Map();
const otherTabs = new BroadcastChannel(NAME);
/** "change" fires on it when this tab or another has changed the store. */
export const changes = new EventTarget();
/** @type {Promise<IDBDatabase> | undefined} */
let opening;

otherTabs.addEventListener("message", () => changes.dispatchEvent(new CustomEvent("change", { detail: "elsewhere" })));

function open() {
  opening ??= new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("outbox", { keyPath: "id" });
      request.result.createObjectStore("sheets", { keyPath: ["owner", "id"] });
    };
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const database = request.result;
      database.onversionchange = database.onclose = () => {
        database.close();
        opening = undefined;
      };
      resolve(database);
    };
  });
  return opening;
}

/**
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(outbox: IDBObjectStore, sheets: IDBObjectStore) => T} work
 * @returns {Promise<T>} Once it is on disk.
 */
async function transact(mode, work) {
  const transaction = (await open()).transaction(["outbox", "sheets"], mode, { durability: "strict" });
  return new Promise((resolve, reject) => {
    transaction.onabort = () => reject(transaction.error);
    try {
      const made = work(transaction.objectStore("outbox"), transaction.objectStore("sheets"));
      transaction.oncomplete = () => resolve(made);
    } catch {
      transaction.abort();
    }
  });
}

function announce() {
  changes.dispatchEvent(new CustomEvent("change"));
  otherTabs.postMessage("change");
}

/**
 * Both at one moment, since an entry moves from the one into the other.
 * @param {string} owner Whose sheets. The items are everybody's.
 * @returns {Promise<{items: Item[], sheets: Map<string, Kept>}>}
 */
export async function everything(owner) {
  const found = await transact("readonly", (outbox, sheets) => [outbox.getAll(), sheets.getAll(IDBKeyRange.bound([owner], [owner, []]))]).catch(() => []);
  const [items = [], sheets = []] = found.map((request) => request.result);
  const byId = new Map([...items, ...unsaved.values()].map((item) => [item.id, item]));
  const oldestFirst = [...sheets, ...unsavedSheets.values()].sort((a, b) => a.version - b.version);
  return { items: [...byId.values()].sort((a, b) => a.order - b.order), sheets: new Map(oldestFirst.map((kept) => [kept.id, kept])) };
}

/**
 * One step: a sheet gains the entries that leave the outbox with it.
 * @param {{put?: Item[], drop?: string[], keep?: Kept[], forget?: Kept[]}} change
 */
export async function write({ put = [], drop = [], keep = [], forget = [] }) {
  if (!(put.length || drop.length || keep.length || forget.length)) return;
  for (const item of put) unsaved.set(item.id, item);
  for (const id of drop) unsaved.delete(id);
  for (const kept of forget) unsavedSheets.delete(kept.id);
  const saving = [...unsaved.values()];
  try {
    await transact("readwrite", (outbox, sheets) => {
      for (const item of saving) outbox.put(item);
      for (const id of drop) outbox.delete(id);
      for (const kept of forget) sheets.delete([kept.owner, kept.id]);
      for (const kept of keep) {
        const held = sheets.get([kept.owner, kept.id]);
        held.onsuccess = () => {
          try {
            if (!(held.result?.version > kept.version)) sheets.put(kept);
          } catch {
            sheets.transaction.abort();
          }
        };
      }
    });
    for (const item of saving) if (unsaved.get(item.id) === item) unsaved.delete(item.id);
    for (const kept of keep) unsavedSheets.delete(kept.id);
  } catch {
    for (const kept of keep) unsavedSheets.set(kept.id, kept);
    // A sheet that lacks what was sent would show a train without its bad news, so it goes too.
    await transact("readwrite", (outbox, sheets) => {
      for (const id of drop) outbox.delete(id);
      for (const kept of keep) sheets.delete([kept.owner, kept.id]);
    }).catch(() => undefined);
  }
  announce();
}

/** `crypto.randomUUID` needs HTTPS. */
export function newId() {
  const digits = [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return digits.replace(/(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-4$3-8$4-");
}
