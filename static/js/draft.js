// What the inspector has typed, kept as strings in the browser so that a reload or a lost connection loses nothing.

const KEY = "brakeweb.draft";
const UNDO_DEPTH = 20;
const blank = () => ({ entry: "groups", fields: {}, groups: [{}], locomotives: [{}], consists: [{}, {}], wagons: [], adder: {} });
const earlier = [];

// A tab keeps its own train; the last one typed in any tab is what a new tab starts from.
function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY));
  } catch {
    return null;
  }
}

export const draft = { ...blank(), ...stored() };
export const canUndo = () => earlier.length > 0;

export function keep() {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(KEY, JSON.stringify(draft));
  } catch {
    // Storage is full or switched off; the page still works.
  }
}

/** Announce an edit. With `redraw` the controls are filled again from the draft. */
export function changed({ redraw = false } = {}) {
  keep();
  if (redraw) document.dispatchEvent(new Event("draft:redraw"));
  document.dispatchEvent(new Event("draft:changed"));
}

function become(next) {
  for (const key of Object.keys(draft)) delete draft[key];
  Object.assign(draft, blank(), next);
  changed({ redraw: true });
}

/** Replace the draft by `next` in a way that can be undone. */
export function replace(next) {
  earlier.push(structuredClone(draft));
  earlier.splice(0, earlier.length - UNDO_DEPTH);
  become(next);
}

export const amend = (changes) => replace({ ...draft, ...changes });
export const undo = () => become(earlier.pop());

const OF_THE_LINE = ["category", "descent_permille", "edition", "three_aspect_block", "from_forming_station", "railway", "station", "inspector"];

/** The fields that stay when another consist is brought in. Everything said of the last train goes. */
export const lineFields = () => Object.fromEntries(OF_THE_LINE.map((name) => [name, draft.fields[name]]));

/** With those that a page asks for before its consist, and that no file gives. */
export function keptFields() {
  const asked = [...document.querySelectorAll("[data-before-consist] [name]")].map(({ name }) => [name, draft.fields[name]]);
  return { ...lineFields(), ...Object.fromEntries(asked) };
}

/** A record from the server, with its numbers written as a person here would type them. */
export function typed(record) {
  const mark = document.documentElement.lang === "ru" ? "," : ".";
  const text = (value) => (typeof value === "number" ? String(value).replace(".", mark) : value);
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== null).map(([name, value]) => [name, text(value)]));
}

/** A draft from a check request. */
export function fromRequest({ groups, wagons, locomotives, consists, joined_after, mass_t, ...fields }) {
  const mass = { [wagons ? "documented_mass_t" : "mass_t"]: mass_t ?? null };
  const rows = (list) => (list?.length ? list.map(typed) : [{}]);
  return {
    entry: wagons ? "wagons" : "groups",
    fields: typed({ ...fields, ...mass, joined_after: joined_after?.join(", ") ?? null }),
    groups: rows(groups),
    locomotives: rows(locomotives),
    consists: consists?.map(typed) ?? [{}, {}],
    wagons: (wagons ?? []).map(typed),
  };
}

/** Leave a request for the check page to start from. */
export const handOver = (start) => sessionStorage.setItem(`${KEY}.next`, JSON.stringify(start));

export function handedOver() {
  const start = JSON.parse(sessionStorage.getItem(`${KEY}.next`));
  sessionStorage.removeItem(`${KEY}.next`);
  return start;
}
