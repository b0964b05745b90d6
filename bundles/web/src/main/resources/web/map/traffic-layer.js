/** @import { Desk } from "../desk/desk.js" */
/** @import { MapView } from "./map-view.js" */
/** @import { Colour, Figure, Pixel, Surface, TaskMarks, Waits } from "./types.js" */
import { drawHeat } from "./heat.js";
import { CROWD, drawLabels } from "./labels.js";
import { drawLines, drawMarks } from "./marks.js";
import { drawRobots } from "./robots.js";

/**
 * @typedef {object} Chosen
 * @property {string} [robot]
 * @property {string[]} [chain] the robots that it waits for
 * @property {string[]} [stops] the vertices of a job
 */

/**
 * Draws robots, their routes and the heat map, and marks what the operator has chosen.
 * @template {Figure} [Drawn=Figure]
 */
export class TrafficLayer {
  /**
   * The robots as last drawn.
   * @type {Drawn[]}
   */
  figures = [];
  #desk;
  #view;

  /**
   * @param {Desk} desk
   * @param {MapView} view
   */
  constructor(desk, view) {
    this.#desk = desk;
    this.#view = view;
    // The map stays where the operator puts it, so steering it ends the following.
    view.onSteer = () => desk.following && desk.set({ following: false });
  }

  /**
   * In a crowd, only the chosen robots get a name and a route.
   * @param {Surface} surface
   * @param {{ figures: Drawn[], marks: TaskMarks, heat: Waits["places"], chosen: Chosen }} traffic
   */
  draw(surface, { figures, marks, heat, chosen }) {
    const { pen, roadmap, viewport } = surface;
    const { layers } = this.#desk;
    this.figures = figures;
    if (layers.heat) drawHeat(surface, heat);
    const inView = figures.filter(({ position }) => viewport.sees(position));
    const shown = inView.length > CROWD ? [] : inView;
    const chain = [chosen.robot, ...(chosen.chain ?? [])].flatMap((name) =>
      figures.filter((figure) => figure.name === name),
    );
    pen.globalAlpha = 0.3;
    if (layers.routes) drawLines(surface, shown.map(routeLine), { colour: "busy", width: 2 });
    pen.globalAlpha = 1;
    drawLines(surface, chain.slice(0, 1).map(routeLine), { colour: "ink", width: 3 });
    for (const kind of /** @type {const} */ (["waiting", "loaded", "blocked"])) {
      drawMarks(surface, marks[kind], kind);
    }
    for (const group of /** @type {const} */ (["idle", "busy", "loaded", "blocked"])) {
      const members = inView.filter((figure) => figure.group === group);
      drawRobots(surface, members, group);
    }
    const stops = (chosen.stops ?? []).filter((vertex) => roadmap.positions.has(vertex));
    drawMarks(surface, stops, "ink", 5);
    drawChain(surface, chain);
    const named = chain.map(({ name, position }, index) => ({
      position,
      name: index > 0 && index === chain.length - 1 ? `${name} (cause)` : name,
    }));
    drawLabels(surface, [...named.reverse(), ...(layers.names ? shown : [])], "robots");
  }

  /**
   * Moves the map along with the robot, if the operator follows it.
   * @param {string | undefined} name
   */
  follow(name) {
    const figure = this.#desk.following && this.figures.find((own) => own.name === name);
    if (figure) this.#view.reveal(figure.position);
  }

  /**
   * Returns the robot at a place on the canvas, if one is there.
   * @param {Pixel} place
   */
  robotAt(place) {
    const { roadmap, viewport } = this.#view;
    const robot = viewport.nearestTo(place, this.figures);
    const reach = roadmap.radius * viewport.scale + 10;
    return robot && viewport.pixelsApart(place, robot.position) < reach ? robot : undefined;
  }
}

/** @param {Figure} figure */
function routeLine({ position, route }) {
  return [position, ...route()];
}

/**
 * The chosen robot gets a ring, and the one at the root of its wait gets two.
 * @param {Surface} surface
 * @param {Figure[]} chain
 */
function drawChain(surface, chain) {
  const { pen, roadmap, viewport, colour } = surface;
  drawLines(surface, [chain.map(({ position }) => position)], {
    colour: "blocked",
    width: 3,
    dash: [5, 3],
  });
  /** @type {(figure: Figure, kind: Colour, gap: number) => void} */
  const ring = ({ position }, kind, gap) => {
    if (!viewport.shows(position)) return;
    pen.strokeStyle = colour(kind);
    pen.lineWidth = 2;
    pen.beginPath();
    pen.arc(...viewport.toScreen(position), roadmap.radius * viewport.scale + gap, 0, 2 * Math.PI);
    pen.stroke();
  };
  if (chain.length > 0) ring(chain[0], "ink", 4);
  if (chain.length > 1) for (const gap of [4, 8]) ring(chain[chain.length - 1], "blocked", gap);
}
