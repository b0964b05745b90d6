/** @import { Waypoint } from "../common/formats.js" */
/** @import { Roadmap } from "./roadmap.js" */
/** @import { Point } from "./types.js" */
import { between, onFloor } from "./roadmap.js";

/**
 * Returns where a robot is, which way it last drove, and with which waypoint its leg begins.
 * @param {Waypoint[]} path
 * @param {Roadmap} roadmap
 * @param {number} time
 */
export function locate(path, roadmap, time) {
  let [low, high] = [0, path.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (path[middle][1] <= time) low = middle;
    else high = middle - 1;
  }
  const [from, since] = path[low];
  const [to, until] = path[Math.min(low + 1, path.length - 1)];
  const share = until > since ? Math.max(0, (time - since) / (until - since)) : 0;
  const [start, end] = [roadmap.positionOf(from), roadmap.positionOf(to)];
  let heading = headingOf(start, end);
  for (let leg = low; heading === null && leg > 0; leg--) {
    heading = headingOf(roadmap.positionOf(path[leg - 1][0]), roadmap.positionOf(path[leg][0]));
  }
  const position = onFloor(between(start, end, share), (share < 0.5 ? start : end).floor);
  return { position, moving: from !== to, heading, leg: low };
}

/**
 * Returns the heading from one point to another; null for a stay or a ride in a lift.
 * @param {Point} start
 * @param {Point} end
 */
function headingOf(start, end) {
  const isStill = start[0] === end[0] && start[1] === end[1];
  return isStill || start.floor !== end.floor
    ? null
    : Math.atan2(end[1] - start[1], end[0] - start[0]);
}
