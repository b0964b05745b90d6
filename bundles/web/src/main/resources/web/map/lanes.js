/** @import { Lane } from "../common/formats.js" */
/** @import { Surface } from "./types.js" */
import { CROWD, drawLabels } from "./labels.js";

/**
 * Draws the lanes of the floor shown, with an arrow on each one-way lane that has room for it.
 * @param {Surface} surface
 */
export function drawLanes(surface) {
  const { pen, roadmap, colour } = surface;
  pen.strokeStyle = colour("lane");
  pen.lineWidth = 1;
  pen.beginPath();
  traceLanes(surface, roadmap.lanes);
  for (const [[x0, y0], [x1, y1]] of endsOnScreen(surface, roadmap.oneWay)) {
    if (Math.hypot(x1 - x0, y1 - y0) < 16) continue;
    const heading = Math.atan2(y1 - y0, x1 - x0);
    const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
    for (const side of [-0.5, 0.5]) {
      pen.moveTo(x, y);
      pen.lineTo(x - 7 * Math.cos(heading + side), y - 7 * Math.sin(heading + side));
    }
  }
  pen.stroke();
}

/**
 * Adds to the pen's path those of the lanes that touch the floor shown.
 * @param {Surface} surface
 * @param {Lane[]} lanes
 */
export function traceLanes(surface, lanes) {
  for (const [from, to] of endsOnScreen(surface, lanes)) {
    surface.pen.moveTo(...from);
    surface.pen.lineTo(...to);
  }
}

/**
 * Stations come first. Vertices are named only while few are in view.
 * @param {Surface} surface
 */
export function drawPlaceNames(surface) {
  const { roadmap, viewport } = surface;
  const vertices = roadmap.placeNames.filter((id) => viewport.sees(roadmap.positionOf(id)));
  const places = [
    ...roadmap.stations,
    ...(vertices.length > CROWD ? [] : vertices.map((id) => [id, id])),
  ];
  const labels = places.map(([name, id]) => ({ name, position: roadmap.positionOf(id) }));
  drawLabels(surface, labels, "places");
}

/**
 * @param {Surface} surface
 * @param {Lane[]} lanes
 */
function endsOnScreen({ roadmap, viewport }, lanes) {
  return lanes
    .map(({ source, target }) => [roadmap.positionOf(source), roadmap.positionOf(target)])
    .filter(([from, to]) => viewport.shows(from) || viewport.shows(to))
    .map(([from, to]) => [viewport.toScreen(from), viewport.toScreen(to)]);
}
