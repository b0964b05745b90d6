/** @import { Instance } from "../common/formats.js" */
/** @import { Surface } from "./types.js" */
import { traceLanes } from "./lanes.js";

const MEANINGS = { "↕": "lift", "+": "charger", P: "parking" };

/** Draws a site's blocks, lifts, chargers and parking places. */
export class FacilityLayer {
  #blockLanes;
  #signs;

  /** @param {Instance} instance */
  constructor({ graph, blocks = [], lifts = [] }) {
    this.#blockLanes = blocks.flatMap(({ vertices, links }) => {
      const inside = new Set(vertices);
      const touching = graph.links.filter(
        ({ source, target }) => inside.has(source) || inside.has(target),
      );
      return [...links.map(([source, target]) => ({ source, target })), ...touching];
    });
    const cabins = new Set(lifts.flatMap(({ vertices }) => vertices));
    this.#signs = graph.nodes
      .map(({ id, charger, parking }) => ({
        id,
        sign: cabins.has(id) ? "↕" : charger ? "+" : parking ? "P" : "",
      }))
      .filter(({ sign }) => sign);
    /** What the signs on this map mean. */
    this.legend = Object.entries(MEANINGS)
      .filter(([sign]) => this.#signs.some((own) => own.sign === sign))
      .map(([sign, meaning]) => `${sign} ${meaning}`);
    if (blocks.length) this.legend.push("▬ one robot at a time");
  }

  /** @param {Surface} surface */
  drawBlocks(surface) {
    const { pen, roadmap, viewport, colour } = surface;
    pen.strokeStyle = colour("block");
    pen.lineWidth = Math.max(5, roadmap.radius * viewport.scale);
    pen.lineCap = "round";
    pen.beginPath();
    traceLanes(surface, this.#blockLanes);
    pen.stroke();
  }

  /** @param {Surface} surface */
  drawPlaces({ pen, roadmap, viewport, colour }) {
    const size = Math.max(4, 1.2 * roadmap.radius * viewport.scale);
    pen.strokeStyle = colour("faint");
    pen.lineWidth = 1;
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    pen.font = `${1.4 * size}px sans-serif`;
    for (const { id, sign } of this.#signs) {
      if (!viewport.shows(roadmap.positionOf(id))) continue;
      const [x, y] = viewport.toScreen(roadmap.positionOf(id));
      pen.fillStyle = colour("panel");
      pen.fillRect(x - size, y - size, 2 * size, 2 * size);
      pen.strokeRect(x - size, y - size, 2 * size, 2 * size);
      pen.fillStyle = colour("faint");
      pen.fillText(sign, x, y);
    }
  }
}
