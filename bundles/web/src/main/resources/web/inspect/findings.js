/** @import { MapView } from "../map/map-view.js" */
/** @import { Colour, Surface } from "../map/types.js" */
import { add } from "../common/dom.js";
import { drawMarks } from "../map/marks.js";

/** @typedef {{ kind: string, message: string, vertices: string[] }} Finding */

/** @type {Partial<Record<string, Colour>>} */
const COLOURS = {
  islands: "idle",
  "one-way-traps": "blocked",
  "dead-ends": "busy",
  "close-lanes": "waiting",
  chokepoints: "loaded",
  "out-of-range": "blocked",
  "only-way": "waiting",
};
const FIRST_PLACES = 10;
const MORE_PLACES = 200;

/** What an inspection found, as a list and as marks on the map. */
export class Findings {
  #all;

  /** @type {Set<Finding>} */
  #hidden = new Set();

  /**
   * The vertex that was last clicked in the list, if any was.
   * @type {string[]}
   */
  #chosen = [];

  /** @param {Finding[]} all */
  constructor(all) {
    this.#all = all;
  }

  /** @param {Surface} surface */
  draw(surface) {
    // A place may have several faults, so each kind has its own size of mark.
    for (const [number, finding] of this.#all.entries()) {
      if (this.#hidden.has(finding)) continue;
      drawMarks(surface, finding.vertices, colourOf(finding), 2 * number);
    }
    drawMarks(surface, this.#chosen, "ink", 2 * this.#all.length + 4);
  }

  /**
   * @param {HTMLElement} parent
   * @param {MapView} view
   */
  list(parent, view) {
    if (this.#all.length === 0) parent.append("Nothing that should cause trouble.");
    for (const finding of this.#all) this.#fill(add(parent, "section"), finding, view);
  }

  /**
   * @param {HTMLElement} section
   * @param {Finding} finding
   * @param {MapView} view
   */
  #fill(section, finding, view) {
    section.style.setProperty("--mark", `var(--${colourOf(finding)})`);
    const label = add(section, "label");
    const box = add(label, "input", {
      type: "checkbox",
      checked: true,
      hidden: finding.vertices.length === 0,
    });
    box.onchange = () => {
      if (box.checked) this.#hidden.delete(finding);
      else this.#hidden.add(finding);
      view.draw();
    };
    label.append(" ", finding.message);
    const { roadmap } = view;
    for (const floor of roadmap.floors) {
      const vertices = finding.vertices.filter((id) => roadmap.positionOf(id).floor === floor);
      if (vertices.length === 0) continue;
      const textContent = `${vertices.length} on ${floor ? `floor "${floor}"` : "no floor"}`;
      if (floor || roadmap.floors.length > 1) add(section, "h3", { textContent });
      this.#addPlaces(section, vertices, view);
    }
  }

  /**
   * Lists the first of the vertices, and offers the rest.
   * @param {HTMLElement} parent
   * @param {string[]} vertices
   * @param {MapView} view
   */
  #addPlaces(parent, vertices, view) {
    const list = add(parent, "ul");
    const more = add(parent, "button", { onclick: () => extend(MORE_PLACES) });
    const extend = (/** @type {number} */ count) => {
      for (const vertex of vertices.slice(list.childElementCount, list.childElementCount + count)) {
        const stations = view.roadmap.stationsAt(vertex);
        add(add(list, "li"), "button", {
          className: "link",
          textContent: stations.length ? `${stations.join(", ")} (${vertex})` : vertex,
          onclick: () => {
            this.#chosen = [vertex];
            view.centreOn(view.roadmap.positionOf(vertex));
          },
        });
      }
      const left = vertices.length - list.childElementCount;
      more.hidden = left === 0;
      more.textContent = `Show more (${left} left)`;
    };
    extend(FIRST_PLACES);
  }
}

/** @param {Finding} finding */
function colourOf({ kind }) {
  return COLOURS[kind] ?? "ink";
}
