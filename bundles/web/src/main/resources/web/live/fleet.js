/** @import { Roadmap } from "../map/roadmap.js" */
/** @import { Figure, Point } from "../map/types.js" */
/** @import { Robots, RobotStatus } from "./service/replies.js" */
import { between, onFloor } from "../map/roadmap.js";

/** A robot glides to a new position over this time. */
export const GLIDE_MILLISECONDS = 300;

/** Robots that run by precedence. They keep no time, so they are drawn where they last reported. */
export class LiveFleet {
  byPrecedence = false;

  /** @type {RobotStatus[]} */
  robots = [];

  /** @type {Map<string, { from: Point, to: Point, since: number }>} */
  #glides = new Map();

  /** @param {Robots} reply */
  take({ byPrecedence, robots }) {
    this.byPrecedence = byPrecedence;
    this.robots = robots;
  }

  /**
   * Returns each robot that has a place.
   * @param {Roadmap} roadmap
   * @returns {Figure[]}
   */
  figures({ positions }) {
    return this.robots.flatMap(({ name, reason, position, floor, itinerary }) => {
      /** @type {Point | undefined} */
      const target = position ?? (itinerary?.onFloor ? positions.get(itinerary.origin) : undefined);
      if (!target) return [];
      const steps = [...(itinerary?.base ?? []), ...(itinerary?.horizon ?? [])];
      const loaded = steps.find(([kind]) => kind === "pick" || kind === "drop")?.[0] === "drop";
      return {
        name,
        position: onFloor(this.#glide(name, target), floor ?? target.floor),
        group: reason ? "blocked" : loaded ? "loaded" : itinerary?.base.length ? "busy" : "idle",
        route: () =>
          steps.map(([, vertex]) => positions.get(vertex)).filter((point) => point !== undefined),
      };
    });
  }

  /**
   * @param {string} name
   * @param {Point} target
   */
  #glide(name, target) {
    const now = performance.now();
    const glide = this.#glides.get(name);
    const position = glide
      ? between(glide.from, glide.to, Math.min(1, (now - glide.since) / GLIDE_MILLISECONDS))
      : target;
    if (target[0] !== glide?.to[0] || target[1] !== glide.to[1]) {
      this.#glides.set(name, { from: position, to: target, since: now });
    }
    return position;
  }
}
