// @ts-check
// The page's end of the Python worker: starting it, calling it, and replacing it when it dies.

import { spawn } from "./spawning.js";

/** @import { Release } from "./store.js" */

const START_MS = 120_000;
const CALL_MS = 30_000;
const MOST_FAILURES = 3;

export class Engine {
  /** @type {"starting" | "ready" | "broken"} */
  state = "starting";
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Map<number, {resolve: (answer: string) => void, reject: (error: Error) => void, timer: number}>} */
  #waiting = new Map();
  #asked = 0;
  #failures = 0;
  #onChange;

  /**
   * @param {Release} release
   * @param {() => void} onChange Called when `state` changes.
   */
  constructor(release, onChange) {
    this.release = release;
    this.#onChange = onChange;
    this.#start(false);
  }

  /**
   * @param {object} message
   * @returns {Promise<string>}
   */
  ask(message, limit = CALL_MS) {
    return new Promise((resolve, reject) => {
      const id = ++this.#asked;
      this.#waiting.set(id, { resolve, reject, timer: setTimeout(() => this.#fail("it did not answer"), limit) });
      this.#worker?.postMessage({ id, ...message });
    });
  }

  stop() {
    this.#worker?.terminate();
    for (const { reject, timer } of this.#waiting.values()) {
      clearTimeout(timer);
      reject(new Error("The Python worker has stopped"));
    }
    this.#waiting.clear();
  }

  /** @param {boolean} cold */
  #start(cold) {
    this.#worker = spawn();
    this.#worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.#fail(event.message);
    });
    this.#worker.addEventListener("message", ({ data: { id, answer, error, fatal } }) => {
      const call = this.#waiting.get(id);
      if (!call) return;
      if (fatal) return this.#fail(error);
      clearTimeout(call.timer);
      this.#waiting.delete(id);
      if (error) call.reject(new Error(error));
      else call.resolve(answer);
    });
    this.ask({ release: this.release, cold }, START_MS).then(
      (how) => {
        performance.mark("python-started", { detail: how });
        this.state = "ready";
        this.#onChange();
      },
      () => undefined,
    );
  }

  /** @param {string} reason */
  #fail(reason) {
    console.warn(`The Python worker failed: ${reason}`);
    // The snapshot may be what is wrong, unless it has just started well for the first time.
    const cold = this.state === "starting" || this.#failures > 0;
    this.stop();
    this.state = ++this.#failures < MOST_FAILURES ? "starting" : "broken";
    if (this.state === "starting") this.#start(cold);
    this.#onChange();
  }
}
