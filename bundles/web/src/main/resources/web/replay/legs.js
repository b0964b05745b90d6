/** @import { RobotTraits, RobotType, Vertex, Waypoint } from "../common/formats.js" */
import { required } from "../common/required.js";

/** A robot drives through a bend of up to this many radians without turning on the spot. */
const FREE_BEND = 0.35;

/** @typedef {{ vertices: Map<string, Vertex>, liftOf: Map<string, string> }} Site */

/** How one robot moves, turns and charges along its path. A leg has the number of its first waypoint. */
export class Legs {
  #site;
  #type;
  #firstHeading;

  /** The charge at each waypoint. */
  #levels;

  /**
   * @param {Site} site
   * @param {Waypoint[]} path
   * @param {Partial<RobotType>} type
   * @param {RobotTraits} traits
   */
  constructor(site, path, type = {}, { heading, charge = 1 } = {}) {
    this.path = path;
    this.#site = site;
    this.#type = type;
    this.#firstHeading = heading;
    this.#levels = [charge];
    for (let leg = 0; type.battery && leg + 1 < path.length; leg++) {
      this.#levels.push(this.chargeAt(leg, path[leg + 1][1]) ?? charge);
    }
  }

  /** @param {number} leg */
  stays(leg) {
    return leg + 1 >= this.path.length || this.path[leg][0] === this.path[leg + 1][0];
  }

  /** @param {number} leg */
  rides(leg) {
    const lift = this.liftAt(leg);
    return lift !== undefined && lift === this.liftAt(leg + 1);
  }

  /**
   * Returns the lift in whose cabin the leg begins, if any.
   * @param {number} leg
   */
  liftAt(leg) {
    return this.#site.liftOf.get(this.path[leg]?.[0]);
  }

  /**
   * Returns the charge at a time on a leg; null if the robot has no battery.
   * @param {number} leg
   * @param {number} time
   */
  chargeAt(leg, time) {
    const { battery } = this.#type;
    if (!battery) return null;
    const [since, level] = [this.path[leg][1], this.#levels[leg]];
    if (this.stays(leg)) {
      const gain = Math.max(0, time - since) / battery.chargeSeconds;
      return this.#vertexAt(leg).charger ? Math.min(1, level + gain) : level;
    }
    const share = time > since ? (time - since) / (this.path[leg + 1][1] - since) : 0;
    return level - (share * Math.hypot(...this.#driven(leg))) / battery.range;
  }

  /**
   * Returns how long the robot could charge where the leg begins.
   * @param {number} leg
   */
  chargeSeconds(leg) {
    const { battery } = this.#type;
    return battery && this.#vertexAt(leg).charger
      ? (1 - this.#levels[leg]) * battery.chargeSeconds
      : 0;
  }

  /**
   * Returns the seconds that the robot needs to face along a leg.
   * @param {number} leg
   */
  turnSeconds(leg) {
    const direction = this.#headingAlong(leg);
    if (!this.#type.turnSpeed || direction === null) return 0;
    let heading = null;
    for (let earlier = leg - 1; heading === null && earlier >= 0; earlier--) {
      heading = this.#headingAlong(earlier);
    }
    const change = direction - (heading ?? this.#firstHeading ?? direction);
    const angle = Math.abs(Math.atan2(Math.sin(change), Math.cos(change)));
    return angle > FREE_BEND + 1e-9 ? angle / this.#type.turnSpeed : 0;
  }

  /** @param {number} leg */
  #headingAlong(leg) {
    const [x, y] = this.#driven(leg);
    return x === 0 && y === 0 ? null : Math.atan2(y, x);
  }

  /**
   * Returns the metres east and north that the robot drives on a leg. It drives none in a lift.
   * @param {number} leg
   */
  #driven(leg) {
    const [start, end] = [this.#vertexAt(leg).pos, this.#vertexAt(leg + 1).pos];
    return this.rides(leg) ? [0, 0] : [end[0] - start[0], end[1] - start[1]];
  }

  /** @param {number} leg */
  #vertexAt(leg) {
    return required(this.#site.vertices.get(this.path[leg][0]), "a vertex");
  }
}
