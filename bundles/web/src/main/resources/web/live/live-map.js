/** @import { Instance } from "../common/formats.js" */
/** @import { Chosen } from "../map/traffic-layer.js" */
/** @import { Figure, Pixel, Surface } from "../map/types.js" */
/** @import { LivePage } from "./page.js" */
import { element } from "../common/dom.js";
import { MapView } from "../map/map-view.js";
import { drawLines } from "../map/marks.js";
import { locate } from "../map/motion.js";
import { sortTasks } from "../map/task-marks.js";
import { TrafficLayer } from "../map/traffic-layer.js";

/** The tasks' marks are worked out anew this often. */
const MARKS_MILLISECONDS = 250;

/** Draws the live site on the map, and takes clicks on it. */
export class LiveMap {
  #tasks = sortTasks([], 0);
  #sortedAt = -Infinity;
  #page;
  #traffic;

  /**
   * @param {LivePage} page
   * @param {Instance} instance
   * @param {number} number the service's number for this map
   */
  constructor(page, instance, number) {
    this.number = number;
    this.#page = page;
    this.view = new MapView(element("map", HTMLCanvasElement), instance, (surface) =>
      this.#draw(surface),
    );
    this.view.onClick = (place) => this.#pick(place);
    this.#traffic = new TrafficLayer(page.desk, this.view);
  }

  frame() {
    this.view.draw();
    this.#traffic.follow(this.#chosen().robot);
  }

  /** @returns {Chosen} */
  #chosen() {
    const { desk, lists, openOrder } = this.#page;
    const job = lists.chosenJob;
    const robot = desk.robot || (job?.status === "completed" ? undefined : job?.robot);
    const { stations } = this.view.roadmap;
    const typed = (openOrder?.values ?? []).map((name) => stations.get(name) ?? name);
    return {
      robot,
      chain: lists.robots.find(({ name }) => name === robot)?.chain,
      stops: [...(job?.stops ?? []).map(({ vertex }) => vertex), ...typed],
    };
  }

  /** @param {Surface} surface */
  #draw(surface) {
    const { state, fleet, lists } = this.#page;
    // While the map changes, the two may be of different maps for a moment.
    if (this.number !== state.map) return;
    const { time } = state;
    const { roadmap } = surface;
    if (performance.now() - this.#sortedAt > MARKS_MILLISECONDS) {
      const tasks = [...state.tasks.values()].map((task) => ({
        ...task,
        agent: task.servedBy,
        times: task.stopTimes,
      }));
      this.#tasks = sortTasks(tasks, time);
      this.#sortedAt = performance.now();
    }
    const figures = fleet.byPrecedence ? fleet.figures(roadmap) : this.#punctualFigures(time);
    const closed = state.closed.map(({ source, target }) => [
      roadmap.positionOf(source),
      roadmap.positionOf(target),
    ]);
    drawLines(surface, closed, { colour: "blocked", width: 6, dash: [2, 4] });
    this.#traffic.draw(surface, {
      figures: figures.map((figure) => this.#withCondition(figure, time)),
      marks: this.#tasks.marks,
      heat: lists.congestion.places,
      chosen: this.#chosen(),
    });
  }

  /**
   * @param {number} time
   * @returns {Figure[]}
   */
  #punctualFigures(time) {
    const { state, lists } = this.#page;
    const { roadmap } = this.view;
    const { loaded } = this.#tasks;
    const halted = new Set(
      lists.robots.filter((robot) => robot.state === "halted").map(({ name }) => name),
    );
    const present = [...state.agents.values()].filter(({ leaves }) => time <= (leaves ?? Infinity));
    return present.map(({ name, path, tentative = [] }) => {
      const { position, moving, heading } = locate(path, roadmap, time);
      const route = () =>
        [...path, ...tentative.filter(([, at]) => at > path[path.length - 1][1])]
          .filter(([, at]) => at > time)
          .map(([vertex]) => roadmap.positionOf(vertex));
      const group = halted.has(name)
        ? "blocked"
        : loaded.has(name)
          ? "loaded"
          : moving
            ? "busy"
            : "idle";
      return { name, position, heading, route, group };
    });
  }

  /**
   * Adds the robot's type, and its heading and charge as last reported. One that stands on a
   * charger has gained since.
   * @param {Figure} figure
   * @param {number} time
   * @returns {Figure}
   */
  #withCondition(figure, time) {
    const { agents, conditions } = this.#page.state;
    const { roadmap } = this.view;
    const { type, path = [] } = agents.get(figure.name) ?? {};
    const reported = conditions.get(figure.name);
    if (!reported) return { ...figure, type };
    const { battery } = roadmap.typeNamed(type);
    const isCharging = battery && roadmap.chargers.has(path[path.length - 1][0]);
    const gained = isCharging ? Math.max(0, time - reported.time) / battery.chargeSeconds : 0;
    return {
      ...figure,
      type,
      heading: figure.heading ?? reported.heading,
      charge: Math.min(1, reported.charge + gained),
    };
  }

  /**
   * A click fills the field that waits for one. Otherwise it chooses the robot there, or begins an
   * order.
   * @param {Pixel} place
   */
  #pick(place) {
    const { desk, state, openOrder } = this.#page;
    const order = state.mayChange && !(desk.tab === "Jobs" && desk.job) && openOrder;
    const robot = this.#traffic.robotAt(place);
    if (robot && !(order && order.picking >= 0)) return desk.chooseRobot(robot.name);
    if (!order) return;
    const field = Math.max(0, order.picking);
    order.values[field] =
      field === 0 && order.kind === "send"
        ? (this.view.viewport.nearestTo(place, this.#traffic.figures)?.name ?? "")
        : this.#placeAt(place, order.kind !== "close");
    order.picking = field === 0 ? 1 : -1;
    desk.onChange();
  }

  /**
   * Names the vertex that is nearest a place on the canvas.
   * @param {Pixel} place
   * @param {boolean} asStation whether to name its station instead, if it has just one
   */
  #placeAt(place, asStation) {
    const { roadmap, viewport } = this.view;
    const places = roadmap.placeNames.map((name) => ({ name, position: roadmap.positionOf(name) }));
    const vertex = viewport.nearestTo(place, places)?.name ?? "";
    const stations = roadmap.stationsAt(vertex);
    return asStation && stations.length === 1 && !roadmap.positions.has(stations[0])
      ? stations[0]
      : vertex;
  }
}
