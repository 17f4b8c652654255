// The inputs that choose a state, and show it.

import { routersOf } from "./api.js";
import { element, find, input, make } from "./dom.js";
import { SETTINGS, items, toggled } from "./state.js";
import { length, some } from "./words.js";

/**
 * @import { View } from "./api.js"
 * @import { Field } from "./scene.js"
 * @import { State } from "./state.js"
 * @typedef {(changes: Partial<State>) => unknown} Change
 */

const SWITCHES = /** @type {const} */ (["largest", "recover", "cuts", "labels"]);
const CHOICES = /** @type {const} */ (["graph", "cost", "load"]);

/** @param {string} id */
const select = (id) => find(id, HTMLSelectElement);
/** @param {string} id */
const boxes = (id) => [...element(id).querySelectorAll("input")];

/**
 * @param {Field} field
 * @param {Change} change
 * @param {() => View | null} shown
 */
export function connectControls({ start }, change, shown) {
  select("graph").append(...start.graphs.map(([name]) => new Option(name === "edges" ? "your own edges" : name, name)));
  select("cost").append(...start.costs.map((name) => new Option(name)));
  element("critical").textContent = `connected from ${length(start.critical_range, start.in_metres)}`;

  /** @param {string} graph */
  function chooseGraph(graph) {
    const state = shown()?.state;
    // Only measured links have an ETX, and the radio graph needs a range.
    const cost = graph !== "edges" && state?.cost === "etx" ? { cost: "hops" } : {};
    change({ graph, ...cost, ...(graph === "radio" && !state?.range ? { range: "min" } : {}) });
  }
  select("graph").onchange = () => chooseGraph(select("graph").value);
  for (const box of boxes("stages")) box.onchange = () => chooseGraph(box.value);
  for (const key of CHOICES.slice(1)) select(key).onchange = () => change({ [key]: select(key).value });
  for (const key of SWITCHES) input(key).onchange = () => change({ [key]: input(key).checked ? "true" : "" });
  for (const key of [...SETTINGS, "range"]) {
    const slider = input(`${key}-slider`);
    input(key).onchange = () => change({ [key]: input(key).value.trim() });
    slider.oninput = () => {
      // The range's slider counts doublings of the critical range.
      const range = slider.valueAsNumber === 0 ? "min" : Number((start.critical_range * 2 ** slider.valueAsNumber).toPrecision(4));
      input(key).value = key === "range" ? String(range) : slider.value;
      change({ [key]: input(key).value });
    };
  }
  input("limited").onchange = () => change({ range: input("limited").checked ? "min" : "" });
  element("revive").onclick = () => change({ dead: "" });
  element("routers").onchange = ({ target }) => {
    const view = shown();
    if (view && target instanceof HTMLInputElement) {
      change({ routers: toggled(routersOf(view.state, view.network).join(), target.value) || target.value });
    }
  };
}

/**
 * @param {Field} field
 * @param {View} view
 */
export function showControls({ start, ids }, { state, network }) {
  /** @type {(id: string, value: string) => void} What is being typed stays. */
  const fill = (id, value) => {
    if (input(id).value === input(id).defaultValue || input(id) !== document.activeElement) input(id).value = value;
    input(id).defaultValue = value;
  };
  const uses = start.graphs.find(([name]) => name === state.graph)?.[1] ?? [];
  for (const key of CHOICES) select(key).value = state[key];
  for (const key of SWITCHES) input(key).checked = Boolean(state[key]);
  for (const box of boxes("stages")) box.checked = box.value === state.graph;
  for (const key of SETTINGS) {
    element(`${key}-row`).hidden = !uses.includes(key);
    input(`${key}-slider`).value = state[key];
    fill(key, state[key]);
  }
  input("limited").checked = Boolean(state.range);
  element("range-row").hidden = !state.range;
  element("largest-row").hidden = !state.range && !start.graphs.some(([name]) => name === "edges");
  input("range-slider").value = String(Math.log2((network.report.range ?? 1) / start.critical_range));
  fill("range", state.range);
  for (const key of /** @type {const} */ (["from", "to"])) fill(key, state[key] && (ids[Number(state[key])] ?? ""));

  if (boxes("routers").map((box) => box.value).join() !== network.routers.join()) {
    for (const box of boxes("routers")) box.parentElement?.remove();
    const chips = network.routers.map((value) => {
      const box = make("input", { type: "checkbox", value });
      return make("label", {}, box, make("span", {}, value));
    });
    element("routers").append(...chips);
  }
  for (const box of boxes("routers")) box.checked = routersOf(state, network).includes(box.value);
  Object.assign(element("revive"), { hidden: !state.dead, textContent: `Revive ${some(items(state.dead).length, "node")}` });
}
