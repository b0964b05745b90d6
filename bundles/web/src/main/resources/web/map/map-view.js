/** @import { Instance } from "../common/formats.js" */
/** @import { Pixel, Point, Surface } from "./types.js" */
import { create } from "../common/dom.js";
import { required } from "../common/required.js";
import { FacilityLayer } from "./facility-layer.js";
import { drawLanes, drawPlaceNames } from "./lanes.js";
import { MapControls } from "./map-controls.js";
import { Roadmap } from "./roadmap.js";
import { Viewport } from "./viewport.js";

/** Shows a roadmap on a canvas, and draws it anew whenever the view moves. */
export class MapView {
  viewport = new Viewport();

  /** Is called when the operator pans or chooses a floor. */
  onSteer = () => {};

  /**
   * Is called with a click's place on the canvas, unless the map was dragged.
   * @type {(place: Pixel) => void}
   */
  onClick = () => {};

  #resizing = new ResizeObserver(() => this.#resize());
  #staysFitted = true;
  #surface;
  #background;
  #facilities;
  #controls;
  #drawOverlay;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Instance} instance
   * @param {(surface: Surface) => void} drawOverlay draws whatever is on the lanes
   */
  constructor(canvas, instance, drawOverlay) {
    this.roadmap = new Roadmap(instance);
    this.viewport.floor = this.roadmap.floors[0] ?? "";
    const style = getComputedStyle(canvas);
    this.#surface = this.#surfaceOf(canvas, style);
    this.#background = this.#surfaceOf(create("canvas"), style);
    this.#facilities = new FacilityLayer(instance);
    this.#controls = new MapControls(canvas, this, this.#facilities.legend);
    this.#drawOverlay = drawOverlay;
    this.#resizing.observe(canvas);
  }

  fit() {
    this.viewport.fit([...this.roadmap.positions.values()], 4 * this.roadmap.radius);
    this.#staysFitted = true;
    this.#drawBackground();
  }

  /**
   * @param {number} factor
   * @param {Pixel} [fixed] the place that stays where it is
   */
  zoom(factor, fixed) {
    this.viewport.zoom(factor, fixed);
    this.#moved();
  }

  /** @param {Pixel} shift */
  pan(shift) {
    this.viewport.pan(shift);
    this.#moved();
  }

  /** @param {string | undefined} floor */
  showFloor(floor) {
    if (floor === undefined || floor === this.viewport.floor) return;
    this.viewport.floor = floor;
    this.#controls.markFloor(floor);
    this.#drawBackground();
  }

  /**
   * Keeps the point in view, on its floor. The lanes are drawn anew only when it nears the edge.
   * @param {Point} point
   */
  reveal(point) {
    const { width, height } = this.viewport;
    const [x, y] = this.viewport.toScreen(point);
    this.showFloor(point.floor);
    if (Math.abs(x / width - 0.5) > 0.47 || Math.abs(y / height - 0.5) > 0.47)
      this.pan([width / 2 - x, height / 2 - y]);
  }

  /**
   * Puts the point in the middle, on its floor, and near enough that the places round it are named.
   * @param {Point} point
   */
  centreOn(point) {
    const { viewport } = this;
    this.showFloor(point.floor);
    viewport.centre = [point[0], point[1]];
    const near = Math.min(viewport.width, viewport.height) / (40 * this.roadmap.radius);
    viewport.scale = Math.max(viewport.scale, near);
    this.#moved();
  }

  draw() {
    const { width, height, hasSize } = this.viewport;
    if (!hasSize) return;
    this.#surface.pen.clearRect(0, 0, width, height);
    this.#surface.pen.drawImage(this.#background.pen.canvas, 0, 0, width, height);
    this.#drawOverlay(this.#surface);
  }

  /** Gives the canvas up, so that another map can be shown on it. */
  close() {
    this.#resizing.disconnect();
    this.#controls.close();
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {CSSStyleDeclaration} style
   * @returns {Surface}
   */
  #surfaceOf(canvas, style) {
    return {
      pen: required(canvas.getContext("2d"), "the canvas's context"),
      roadmap: this.roadmap,
      viewport: this.viewport,
      colour: (name) => style.getPropertyValue(`--${name}`),
    };
  }

  #moved() {
    this.#staysFitted = false;
    this.#drawBackground();
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.#surface.pen.canvas;
    this.viewport.width = width;
    this.viewport.height = height;
    for (const { pen } of [this.#surface, this.#background]) {
      pen.canvas.width = width * devicePixelRatio;
      pen.canvas.height = height * devicePixelRatio;
      pen.scale(devicePixelRatio, devicePixelRatio);
    }
    if (this.#staysFitted) this.fit();
    else this.#drawBackground();
  }

  // The lanes are kept as a picture: there may be a hundred thousand, and they rarely change.
  #drawBackground() {
    const surface = this.#background;
    surface.pen.clearRect(0, 0, this.viewport.width, this.viewport.height);
    this.#facilities.drawBlocks(surface);
    drawLanes(surface);
    this.#facilities.drawPlaces(surface);
    drawPlaceNames(surface);
    this.draw();
  }
}
