/** @import { MapView } from "./map-view.js" */
/** @import { Pixel } from "./types.js" */
import { add, create, element } from "../common/dom.js";

const ZOOM_BUTTONS = [
  { key: "-", textContent: "−", label: "Zoom out" },
  { key: "+", textContent: "+", label: "Zoom in" },
  { key: "0", textContent: "Fit", label: "Fit" },
];

/** Lets the operator steer a map by pointer, keys and buttons, and adds its signs to the legend. */
export class MapControls {
  #listening = new AbortController();
  #bar = element("zoom", HTMLElement);
  #floorChoice = create("select", { id: "floor", ariaLabel: "Floor" });

  /**
   * Where each finger or pressed mouse last was.
   * @type {Map<number, Pixel>}
   */
  #pointers = new Map();

  /** @type {Pixel} */
  #pressed = [0, 0];

  /** @type {Record<string, () => void>} */
  #keys = {
    ArrowLeft: () => this.#steer([40, 0]),
    ArrowRight: () => this.#steer([-40, 0]),
    ArrowUp: () => this.#steer([0, 40]),
    ArrowDown: () => this.#steer([0, -40]),
    "+": () => this.#view.zoom(1.3),
    "-": () => this.#view.zoom(1 / 1.3),
    0: () => this.#view.fit(),
  };
  #view;
  #signs;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {MapView} view
   * @param {string[]} signs
   */
  constructor(canvas, view, signs) {
    this.#view = view;
    this.#signs = signs.map((textContent) => create("span", { className: "sign", textContent }));
    document.querySelector(".legend")?.append(...this.#signs);
    this.#listen(canvas);
    this.#offerFloors();
    for (const { key, textContent, label } of ZOOM_BUTTONS) {
      const button = add(this.#bar, "button", { textContent, onclick: this.#keys[key] });
      button.setAttribute("aria-label", label);
    }
  }

  /** @param {string} floor */
  markFloor(floor) {
    this.#floorChoice.selectedIndex = this.#view.roadmap.floors.indexOf(floor);
  }

  close() {
    this.#listening.abort();
    this.#bar.replaceChildren();
    for (const sign of this.#signs) sign.remove();
  }

  #offerFloors() {
    const { floors } = this.#view.roadmap;
    if (floors.length < 2) return;
    this.#floorChoice.append(...floors.map((floor) => new Option(floor || "(no floor)")));
    this.#floorChoice.onchange = () => {
      this.#view.showFloor(floors[this.#floorChoice.selectedIndex]);
      this.#view.onSteer();
    };
    this.#bar.append(this.#floorChoice);
  }

  /** @param {HTMLCanvasElement} canvas */
  #listen(canvas) {
    /** @type {<Type extends keyof HTMLElementEventMap>(type: Type, listener: (event: HTMLElementEventMap[Type]) => void) => void} */
    const on = (type, listener) =>
      canvas.addEventListener(type, listener, { passive: false, signal: this.#listening.signal });
    on("wheel", (event) => {
      event.preventDefault();
      this.#view.zoom(Math.exp(-event.deltaY / 500), placeOf(event));
    });
    on("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.#pressed = placeOf(event);
      this.#pointers.set(event.pointerId, this.#pressed);
    });
    on("pointermove", (event) => this.#drag(event.pointerId, placeOf(event)));
    on("pointerup", (event) => this.#pointers.delete(event.pointerId));
    on("pointercancel", (event) => this.#pointers.delete(event.pointerId));
    on("click", (event) => {
      if (distance(placeOf(event), this.#pressed) < 5) this.#view.onClick(placeOf(event));
    });
    on("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || !this.#keys[event.key]) return;
      event.preventDefault();
      this.#keys[event.key]();
    });
  }

  /**
   * One finger pans, and two zoom.
   * @param {number} pointer
   * @param {Pixel} place
   */
  #drag(pointer, place) {
    const last = this.#pointers.get(pointer);
    if (!last) return;
    const other = [...this.#pointers].find(([id]) => id !== pointer)?.[1];
    this.#pointers.set(pointer, place);
    if (other)
      this.#view.zoom(
        Math.max(1, distance(place, other)) / Math.max(1, distance(last, other)),
        other,
      );
    else this.#steer([place[0] - last[0], place[1] - last[1]]);
  }

  /** @param {Pixel} shift */
  #steer(shift) {
    this.#view.pan(shift);
    if (shift[0] || shift[1]) this.#view.onSteer();
  }
}

/**
 * @param {MouseEvent} event
 * @returns {Pixel}
 */
function placeOf({ offsetX, offsetY }) {
  return [offsetX, offsetY];
}

/**
 * @param {Pixel} one
 * @param {Pixel} other
 */
function distance(one, other) {
  return Math.hypot(one[0] - other[0], one[1] - other[1]);
}
