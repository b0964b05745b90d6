/** @import { ComponentChildren } from "preact" */
/** @import { MapView } from "../map/map-view.js" */
/** @import { Waits } from "../map/types.js" */
/** @import { Desk } from "./desk.js" */
/** @import { Row } from "./table.js" */
import { h } from "../lib/preact.js";
import { checkbox, hint, link } from "./controls.js";
import { lengthOfTime } from "./durations.js";
import { Table } from "./table.js";

/**
 * The map's layers, and the places and lanes with the longest waits.
 * @param {{ desk: Desk, view: MapView, waits: Waits, period: string }} props
 */
export function Congestion({ desk, view, waits: { places, lanes }, period }) {
  const nameOf = (/** @type {string} */ vertex) =>
    view.roadmap.stationsAt(vertex).join(", ") || vertex;
  /** @type {(text: string, vertex: string) => ComponentChildren} */
  const show = (text, vertex) =>
    link(text, () => {
      desk.set({ following: false, layers: { ...desk.layers, heat: true } });
      view.reveal(view.roadmap.positionOf(vertex));
    });
  return [
    h(
      "div",
      { class: "row" },
      layerBox(desk, "Heat map", "heat"),
      layerBox(desk, "Routes", "routes"),
      layerBox(desk, "Robots' names", "names"),
    ),
    hint(`Where robots have waited ${period}. On the heat map, a larger disc is a longer wait.`),
    worstOf(
      "Worst places",
      places.map(({ vertex, seconds }) => [
        vertex,
        show(nameOf(vertex), vertex),
        lengthOfTime(seconds),
      ]),
    ),
    worstOf(
      "Worst lanes",
      lanes.map(({ source, target, seconds }) => [
        `${source} ${target}`,
        show(`${nameOf(source)} → ${nameOf(target)}`, source),
        lengthOfTime(seconds),
      ]),
    ),
  ];
}

/**
 * @param {Desk} desk
 * @param {string} label
 * @param {keyof Desk["layers"]} layer
 */
function layerBox(desk, label, layer) {
  return checkbox(label, desk.layers[layer], (on) =>
    desk.set({ layers: { ...desk.layers, [layer]: on } }),
  );
}

/**
 * @param {string} column
 * @param {Row[]} rows
 */
function worstOf(column, rows) {
  return h(Table, {
    columns: [column, "Waited"],
    rows: rows.slice(0, 5),
    empty: "No robot has waited.",
  });
}
