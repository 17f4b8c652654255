// All that the user has chosen. The page's address holds it, as text.

/**
 * A switch is "true" or empty, a node is its number, and a list has commas.
 * @typedef {typeof BLANK} State
 */
const BLANK = {
  graph: "", theta: "", r: "", cones: "", t: "", beta: "", range: "", largest: "",
  routers: "", cost: "", dead: "", recover: "", from: "", to: "", hop: "",
  load: "", sinks: "", cuts: "", labels: "", view: "",
};
const KEYS = /** @type {(keyof State)[]} */ (Object.keys(BLANK));

/** The settings of graphs. */
export const SETTINGS = /** @type {const} */ (["theta", "r", "cones", "t", "beta"]);

/**
 * @param {Partial<State>} start What the command line chose.
 * @param {string} hash
 * @returns {State}
 */
export function fromAddress(start, hash) {
  const given = new URLSearchParams(hash.slice(1));
  const state = { ...BLANK, ...start };
  for (const key of KEYS) state[key] = given.get(key) ?? state[key];
  return state;
}

/**
 * @param {Partial<State>} start
 * @param {State} state
 */
export function toAddress(start, state) {
  const changed = KEYS.filter((key) => state[key] !== (start[key] ?? ""));
  const query = new URLSearchParams(changed.map((key) => [key, state[key]]));
  history.replaceState(null, "", `#${query.toString().replaceAll("%2C", ",")}`);
}

/** @param {string} list */
export const items = (list) => (list ? list.split(",") : []);

/**
 * The list with an item added, or without it if it was there.
 * @param {string} list
 * @param {string | number} item
 */
export function toggled(list, item) {
  const others = items(list).filter((other) => other !== String(item));
  return (others.length < items(list).length ? others : [...others, item]).join(",");
}
