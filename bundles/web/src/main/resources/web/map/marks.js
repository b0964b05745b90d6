/** @import { Colour, Pixel, Point, Surface } from "./types.js" */

/**
 * Puts a square round each vertex: dashed for a waiting task, and crossed for a blocked one.
 * @param {Surface} surface
 * @param {string[]} vertices
 * @param {Colour} kind
 */
export function drawMarks({ pen, roadmap, viewport, colour }, vertices, kind, extraPixels = 0) {
  const size = Math.max(3, 0.7 * roadmap.radius * viewport.scale) + extraPixels;
  pen.strokeStyle = colour(kind);
  pen.lineWidth = 2;
  pen.setLineDash(kind === "waiting" ? [3, 2] : []);
  for (const point of vertices.map((vertex) => roadmap.positionOf(vertex))) {
    if (!viewport.shows(point)) continue;
    const [x, y] = viewport.toScreen(point);
    pen.strokeRect(x - size, y - size, 2 * size, 2 * size);
    if (kind === "blocked") drawCross(pen, [x, y], size);
  }
  pen.setLineDash([]);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Pixel} centre
 * @param {number} size
 */
export function drawCross(pen, [x, y], size) {
  pen.beginPath();
  for (const side of [-size, size]) {
    pen.moveTo(x - size, y - side);
    pen.lineTo(x + size, y + side);
  }
  pen.stroke();
}

/**
 * Draws the parts of the lines that are on the floor shown.
 * @param {Surface} surface
 * @param {Point[][]} lines
 * @param {{ colour: Colour, width: number, dash?: number[] }} style
 */
export function drawLines({ pen, viewport, colour }, lines, style) {
  pen.strokeStyle = colour(style.colour);
  pen.lineWidth = style.width;
  pen.setLineDash(style.dash ?? []);
  pen.beginPath();
  for (const line of lines) {
    for (const [index, point] of line.entries()) {
      const isJoined = index > 0 && viewport.shows(point) && viewport.shows(line[index - 1]);
      pen[isJoined ? "lineTo" : "moveTo"](...viewport.toScreen(point));
    }
  }
  pen.stroke();
  pen.setLineDash([]);
}
