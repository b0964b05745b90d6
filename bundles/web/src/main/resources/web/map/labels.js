/** @import { Label, Surface } from "./types.js" */

/** With more places or robots than this in view, their names could not be read. */
export const CROWD = 150;

const MAX_PIXELS = 120;

/**
 * Writes names above robots, or beside places. A name that would cover an earlier one is left out.
 * @param {Surface} surface
 * @param {Label[]} labels
 * @param {"robots" | "places"} kind
 */
export function drawLabels({ pen, roadmap, viewport, colour }, labels, kind) {
  pen.font = "11px sans-serif";
  pen.fillStyle = colour(kind === "places" ? "faint" : "ink");
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  /** @type {{ x: number, y: number, half: number }[]} */
  const taken = [];
  for (const { name, position } of labels.filter((label) => viewport.sees(label.position))) {
    const [x, y] = viewport.toScreen(position);
    const half = Math.min(MAX_PIXELS, pen.measureText(name).width) / 2;
    if (
      taken.some(
        (other) => Math.abs(other.y - y) < 12 && Math.abs(other.x - x) < other.half + half + 4,
      )
    )
      continue;
    taken.push({ x, y, half });
    if (kind === "places") pen.fillText(name, x + half + 3, y + 8, MAX_PIXELS);
    else pen.fillText(name, x, y - roadmap.radius * viewport.scale - 11, MAX_PIXELS);
  }
}
