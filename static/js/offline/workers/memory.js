// @ts-check

/**
 * Give a large buffer's memory back now. A worker makes too little garbage for the collector to come soon.
 * @param {any} buffer
 */
export const free = (buffer) => buffer?.transfer?.(0);
