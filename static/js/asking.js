// @ts-check
// Getting a piece of a page from whoever can make it: this device's Python first, and otherwise the server.

import { isPreferred, judge, ready } from "./offline/runtime.js";

/**
 * @param {string} name One of the runtime's functions.
 * @param {() => string | object | Promise<object>} payload
 * @param {() => Promise<string | null>} fromServer Null if it did not answer.
 * @returns {Promise<string | null>} Null if neither could, and empty if this device knows that only the server can.
 */
export async function hereOrThere(name, payload, fromServer) {
  const here = () => Promise.resolve().then(payload).then((given) => judge(name, given)).catch(() => null);
  if (isPreferred()) {
    const answer = await here();
    return answer || ((await fromServer()) ?? answer);
  }
  const served = fromServer();
  // A runtime that is starting may yet be quicker than a poor connection.
  const started = ready().then(async () => (isPreferred() && (await here())) || served);
  return (await Promise.race([served, started])) ?? ((await ready()) ? here() : null);
}
