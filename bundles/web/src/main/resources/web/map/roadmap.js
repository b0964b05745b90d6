/** @import { Instance } from "../common/formats.js" */
/** @import { Point } from "./types.js" */
import { required } from "../common/required.js";

/** An instance's places and lanes, and the sizes of its robots, indexed for drawing. */
export class Roadmap {
  /** @type {Map<string, string[]>} */
  #stationsAt = new Map();
  #plainRadius;

  /** @param {Instance} instance */
  constructor({ graph, types = {}, radius }) {
    this.#plainRadius = radius;
    this.types = new Map(Object.entries(types));
    /** The radius of the largest robot. */
    this.radius = this.types.size
      ? Math.max(...[...this.types.values()].map((type) => type.radius))
      : radius;
    this.positions = new Map(
      graph.nodes.map((node) => [node.id, onFloor(node.pos, node.floor ?? "")]),
    );
    this.floors = [...new Set(graph.nodes.map((node) => node.floor ?? ""))];
    this.placeNames = graph.nodes.filter((node) => !node.bend).map((node) => node.id);
    this.chargers = new Set(graph.nodes.filter((node) => node.charger).map((node) => node.id));
    this.stations = new Map(Object.entries(graph.stations ?? {}));
    for (const [name, vertex] of this.stations)
      this.#stationsAt.set(vertex, [...this.stationsAt(vertex), name]);
    this.lanes = graph.links;
    const keys = new Set(this.lanes.map(({ source, target }) => JSON.stringify([source, target])));
    this.oneWay = this.lanes.filter(
      ({ source, target }) => !keys.has(JSON.stringify([target, source])),
    );
  }

  /** @param {string} vertex */
  positionOf(vertex) {
    return required(this.positions.get(vertex), "a vertex");
  }

  /** @param {string} vertex */
  stationsAt(vertex) {
    return this.#stationsAt.get(vertex) ?? [];
  }

  /** @param {string | undefined} name */
  typeNamed(name) {
    return (name === undefined ? undefined : this.types.get(name)) ?? { radius: this.#plainRadius };
  }
}

/**
 * @param {Point} point
 * @param {string | undefined} floor
 * @returns {Point}
 */
export function onFloor([x, y], floor) {
  /** @type {Point} */
  const point = [x, y];
  point.floor = floor;
  return point;
}

/**
 * Returns the point that lies a share of the way from one to another.
 * @param {Point} start
 * @param {Point} end
 * @param {number} share
 * @returns {Point}
 */
export function between(start, end, share) {
  return [start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])];
}
