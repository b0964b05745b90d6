/** @import { Surface, Waits } from "./types.js" */

/**
 * Draws a disc at each place, with an area that grows with the wait there.
 * @param {Surface} surface
 * @param {Waits["places"]} places
 */
export function drawHeat({ pen, roadmap, viewport, colour }, places) {
  const worst = places.reduce((most, { seconds }) => Math.max(most, seconds), 1);
  const largest = Math.max(16, 2.5 * roadmap.radius * viewport.scale);
  pen.fillStyle = colour("waiting");
  pen.globalAlpha = 0.4;
  for (const { vertex, seconds } of places) {
    const point = roadmap.positions.get(vertex);
    if (!point || !viewport.shows(point)) continue;
    pen.beginPath();
    pen.arc(...viewport.toScreen(point), Math.sqrt(seconds / worst) * largest, 0, 2 * Math.PI);
    pen.fill();
  }
  pen.globalAlpha = 1;
}
