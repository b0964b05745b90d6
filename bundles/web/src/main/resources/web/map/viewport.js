/** @import { Pixel, Point } from "./types.js" */

/** The part of a site that is in view. North is up. */
export class Viewport {
  width = 0;
  height = 0;

  /** @type {Point} */
  centre = [0, 0];

  /** Pixels to a metre. */
  scale = 1;
  floor = "";

  /** Is false until the canvas has been laid out, and while it is hidden. */
  get hasSize() {
    return this.width > 0 && this.height > 0;
  }

  /**
   * @param {Point[]} points
   * @param {number} margin the metres to add to their width and height
   */
  fit(points, margin) {
    let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const [x, y] of points.length ? points : [[0, 0]]) {
      [left, right] = [Math.min(left, x), Math.max(right, x)];
      [bottom, top] = [Math.min(bottom, y), Math.max(top, y)];
    }
    this.centre = [(left + right) / 2, (bottom + top) / 2];
    this.scale =
      0.96 * Math.min(this.width / (right - left + margin), this.height / (top - bottom + margin));
  }

  /**
   * @param {number} factor
   * @param {Pixel} fixed the place that stays where it is
   */
  zoom(factor, [x, y] = [this.width / 2, this.height / 2]) {
    this.scale *= factor;
    this.pan([(x - this.width / 2) * (1 - factor), (y - this.height / 2) * (1 - factor)]);
  }

  /** @param {Pixel} shift */
  pan([dx, dy]) {
    this.centre = [this.centre[0] - dx / this.scale, this.centre[1] + dy / this.scale];
  }

  /**
   * @param {Point} point
   * @returns {Pixel}
   */
  toScreen([x, y]) {
    return [
      this.width / 2 + (x - this.centre[0]) * this.scale,
      this.height / 2 - (y - this.centre[1]) * this.scale,
    ];
  }

  /**
   * Returns whether the point lies on the floor that is shown.
   * @param {Point} point
   */
  shows(point) {
    return (point.floor ?? this.floor) === this.floor;
  }

  /**
   * Returns whether the point is on the floor that is shown, and in view.
   * @param {Point} point
   */
  sees(point) {
    const [x, y] = this.toScreen(point);
    return this.shows(point) && x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  /**
   * @param {Pixel} place
   * @param {Point} point
   */
  pixelsApart([x, y], point) {
    const [ownX, ownY] = this.toScreen(point);
    return Math.hypot(ownX - x, ownY - y);
  }

  /**
   * Returns the candidate on the floor shown that is nearest a place on the canvas.
   * @template {{ position: Point }} T
   * @param {Pixel} place
   * @param {T[]} candidates
   * @returns {T | undefined}
   */
  nearestTo(place, candidates) {
    const shown = candidates.filter(({ position }) => this.shows(position));
    const distance = (/** @type {T} */ { position }) => this.pixelsApart(place, position);
    return shown.reduce((best, next) => (distance(next) < distance(best) ? next : best), shown[0]);
  }
}
