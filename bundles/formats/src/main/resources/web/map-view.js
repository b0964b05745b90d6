/** Draws a roadmap on a canvas, with pan and zoom by pointer and keyboard. North is up. */
class MapView {
  width = 0;
  height = 0;
  #listening = new AbortController();
  #resizing = new ResizeObserver(() => this.#resize());
  floors = [];

  /** Is called when the operator pans or chooses a floor. */
  onSteer = () => {};
  #stationsAt = new Map();
  #floorChoice = null;
  #pointers = new Map();

  /** `drawOverlay` is called after the lanes, to draw whatever is on them. */
  constructor(canvas, instance, drawOverlay) {
    this.canvas = canvas;
    this.pen = canvas.getContext("2d");
    this.lanes = document.createElement("canvas");
    this.types = new Map(Object.entries(instance.types ?? {}));
    this.plainRadius = instance.radius;
    this.radius = this.types.size ? Math.max(...[...this.types.values()].map((type) => type.radius)) : instance.radius;
    this.positions = new Map(instance.graph.nodes.map((node) => [node.id, onFloor(node.pos, node.floor ?? "")]));
    this.facilities = new FacilityLayer(instance);
    this.stations = Object.entries(instance.graph.stations ?? {});
    for (const [name, vertex] of this.stations) this.#stationsAt.set(vertex, [...this.stationsAt(vertex), name]);
    this.placeNames = instance.graph.nodes.filter((node) => !node.bend).map((node) => node.id);
    this.links = instance.graph.links;
    this.linkKeys = new Set(this.links.map((link) => JSON.stringify([link.source, link.target])));
    this.oneWay = this.links.filter((link) => !this.linkKeys.has(JSON.stringify([link.target, link.source])));
    this.drawOverlay = drawOverlay;
    this.style = getComputedStyle(canvas);
    this.untouched = true;
    this.#listen();
    this.#offerFloors();
    this.#resizing.observe(canvas);
  }

  stationsAt(vertex) {
    return this.#stationsAt.get(vertex) ?? [];
  }

  fit() {
    let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const [x, y] of this.positions.size ? this.positions.values() : [[0, 0]]) {
      [left, bottom, right, top] = [Math.min(left, x), Math.min(bottom, y), Math.max(right, x), Math.max(top, y)];
    }
    const margin = 4 * this.radius;
    this.centre = [(left + right) / 2, (bottom + top) / 2];
    this.scale = 0.96 * Math.min(this.width / (right - left + margin), this.height / (top - bottom + margin));
    this.untouched = true;
    this.#drawLanes();
  }

  zoom(factor, x = this.width / 2, y = this.height / 2) {
    this.scale *= factor;
    this.pan((x - this.width / 2) * (1 - factor), (y - this.height / 2) * (1 - factor));
  }

  pan(dx, dy) {
    this.centre = [this.centre[0] - dx / this.scale, this.centre[1] + dy / this.scale];
    this.untouched = false;
    this.#drawLanes();
  }

  /** Keeps the point in view, on its floor. The lanes are drawn anew only when it nears the edge. */
  reveal(point) {
    const [x, y] = this.toScreen(point);
    if (!this.shows(point)) this.#showFloor(point.floor);
    if (Math.abs(x / this.width - 0.5) > 0.47 || Math.abs(y / this.height - 0.5) > 0.47) this.pan(this.width / 2 - x, this.height / 2 - y);
  }

  /** Puts the point in the middle, on its floor, and near enough that the places round it are named. */
  centreOn(point) {
    if (!this.shows(point)) this.#showFloor(point.floor);
    this.centre = [point[0], point[1]];
    this.scale = Math.max(this.scale, Math.min(this.width, this.height) / (40 * this.radius));
    this.pan(0, 0);
  }

  /** Returns whether the point is on the floor that is shown, and in view. */
  sees(point) {
    const [x, y] = this.toScreen(point);
    return this.shows(point) && x >= 0 && y >= 0 && x <= this.width && y <= this.height;
  }

  /** Calls the action with a click's place on the canvas, unless the map was dragged. */
  onClick(action) {
    let pressed = [0, 0];
    const { signal } = this.#listening;
    this.canvas.addEventListener("pointerdown", (event) => {
      pressed = [event.offsetX, event.offsetY];
    }, { signal });
    this.canvas.addEventListener("click", ({ offsetX, offsetY }) => Math.hypot(offsetX - pressed[0], offsetY - pressed[1]) < 5 && action([offsetX, offsetY]), { signal });
  }

  /** Gives the canvas up, so that another map can be shown on it. */
  close() {
    this.#listening.abort();
    this.#resizing.disconnect();
    document.getElementById("zoom").replaceChildren();
    for (const sign of document.querySelectorAll(".legend .sign")) sign.remove();
  }

  /** @returns {[number, number]} */
  toScreen([x, y]) {
    return [this.width / 2 + (x - this.centre[0]) * this.scale, this.height / 2 - (y - this.centre[1]) * this.scale];
  }

  /** Returns whether the point lies on the floor that is shown. One that names no floor is on all. */
  shows(point) {
    return (point.floor ?? this.floor) === this.floor;
  }

  colour(name) {
    return this.style.getPropertyValue(`--${name}`);
  }

  draw() {
    if (!this.centre || !this.lanes.width || !this.lanes.height) return;
    this.pen.clearRect(0, 0, this.width, this.height);
    this.pen.drawImage(this.lanes, 0, 0, this.width, this.height);
    this.drawOverlay(this);
  }

  /** Draws robots at their true size, with a shape for each colour. Each has `name` and `position`, and may have `type`, `heading` and `charge`. */
  robots(robots, colour) {
    const pen = this.pen;
    const discs = robots.filter(({ position }) => this.shows(position)).map((robot) => {
      const [x, y] = this.toScreen(robot.position);
      return { ...robot, x, y, size: Math.max(1.5, (this.types.get(robot.type)?.radius ?? this.plainRadius) * this.scale) };
    });
    pen.fillStyle = this.colour(colour);
    pen.beginPath();
    for (const { x, y, size } of discs) {
      pen.moveTo(x + size, y);
      pen.arc(x, y, size, 0, 2 * Math.PI);
    }
    Object.assign(pen, { strokeStyle: pen.fillStyle, lineWidth: 2 });
    pen[colour === "idle" ? "stroke" : "fill"]();
    Object.assign(pen, { fillStyle: this.colour("paper"), strokeStyle: this.colour("paper") });
    for (const { x, y, size } of discs) {
      if (colour === "loaded") pen.fillRect(x - 0.4 * size, y - 0.4 * size, 0.8 * size, 0.8 * size);
      if (colour === "blocked") this.#cross(x, y, 0.5 * size);
    }
    for (const disc of discs.filter(({ size }) => size >= 4)) this.#drawCondition(disc);
  }

  #cross(x, y, size) {
    this.pen.beginPath();
    for (const side of [-size, size]) {
      this.pen.moveTo(x - size, y - side);
      this.pen.lineTo(x + size, y + side);
    }
    this.pen.stroke();
  }

  /** A tick shows which way a robot faces, and a bar under it how full its battery is. */
  #drawCondition({ x, y, size, type, heading, charge }) {
    const pen = this.pen;
    if (this.types.get(type)?.turnSpeed && heading != null) {
      Object.assign(pen, { strokeStyle: this.colour("ink"), lineWidth: 2 });
      pen.beginPath();
      for (const reach of [0.7 * size, size + 3]) pen.lineTo(x + reach * Math.cos(heading), y - reach * Math.sin(heading));
      pen.stroke();
    }
    if (this.types.get(type)?.battery && charge != null) {
      const width = Math.max(16, 2 * size);
      Object.assign(pen, { strokeStyle: this.colour("faint"), lineWidth: 1, fillStyle: this.colour(charge < 0.2 ? "blocked" : "loaded") });
      pen.fillRect(x - width / 2, y + size + 4, width * charge, 4);
      pen.strokeRect(x - width / 2, y + size + 4, width, 4);
    }
  }

  /** Puts a square round each of the named vertices: dashed for a waiting task, and crossed for a blocked one. */
  marks(vertices, colour, extraPixels = 0) {
    const size = Math.max(3, 0.7 * this.radius * this.scale) + extraPixels;
    Object.assign(this.pen, { strokeStyle: this.colour(colour), lineWidth: 2 });
    for (const point of vertices.map((vertex) => this.positions.get(vertex)).filter((place) => this.shows(place))) {
      const [x, y] = this.toScreen(point);
      this.pen.setLineDash(colour === "waiting" ? [3, 2] : []);
      this.pen.strokeRect(x - size, y - size, 2 * size, 2 * size);
      if (colour === "blocked") this.#cross(x, y, size);
    }
    this.pen.setLineDash([]);
  }

  #offerFloors() {
    this.floors = [...new Set([...this.positions.values()].map(({ floor }) => floor))];
    this.floor = this.floors[0] ?? "";
    if (this.floors.length < 2) return;
    const onchange = ({ target }) => {
      this.#showFloor(this.floors[target.selectedIndex]);
      this.onSteer();
    };
    this.#floorChoice = Object.assign(document.createElement("select"), { id: "floor", ariaLabel: "Floor", onchange });
    this.#floorChoice.append(...this.floors.map((floor) => new Option(floor || "(no floor)")));
    document.getElementById("zoom").prepend(this.#floorChoice);
  }

  #showFloor(floor) {
    this.floor = floor;
    this.#floorChoice.selectedIndex = this.floors.indexOf(floor);
    this.#drawLanes();
  }

  #resize() {
    [this.width, this.height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    for (const canvas of [this.canvas, this.lanes]) {
      [canvas.width, canvas.height] = [this.width * devicePixelRatio, this.height * devicePixelRatio];
      canvas.getContext("2d").scale(devicePixelRatio, devicePixelRatio);
    }
    if (this.untouched) this.fit();
    else this.#drawLanes();
  }

  // The lanes are kept as a picture: there may be a hundred thousand, and they rarely change.
  #drawLanes() {
    const pen = this.lanes.getContext("2d");
    const ends = (link) => [link.source, link.target].map((id) => this.toScreen(this.positions.get(id)));
    const isShown = (link) => this.shows(this.positions.get(link.source)) || this.shows(this.positions.get(link.target));
    pen.clearRect(0, 0, this.width, this.height);
    this.facilities.drawBlocks(this, pen);
    Object.assign(pen, { strokeStyle: this.colour("lane"), lineWidth: 1 });
    pen.beginPath();
    for (const [[x0, y0], [x1, y1]] of this.links.filter(isShown).map(ends)) {
      pen.moveTo(x0, y0);
      pen.lineTo(x1, y1);
    }
    for (const [[x0, y0], [x1, y1]] of this.oneWay.filter(isShown).map(ends)) {
      if (Math.hypot(x1 - x0, y1 - y0) < 16) continue;
      const heading = Math.atan2(y1 - y0, x1 - x0);
      const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
      for (const side of [-0.5, 0.5]) {
        pen.moveTo(x, y);
        pen.lineTo(x - 7 * Math.cos(heading + side), y - 7 * Math.sin(heading + side));
      }
    }
    pen.stroke();
    this.facilities.drawPlaces(this, pen);
    this.#drawPlaceNames(pen);
    this.draw();
  }

  /** Stations come first. A name that would cover another is left out, and so are vertices' while many are in view. */
  #drawPlaceNames(pen) {
    const vertices = this.placeNames.filter((id) => this.sees(this.positions.get(id)));
    const places = [...this.stations, ...(vertices.length > 150 ? [] : vertices.map((id) => [id, id]))];
    const labels = places.map(([name, id]) => ({ name, position: this.positions.get(id) }));
    this.labels(labels, "faint", true, pen);
  }

  /** Writes each `{name, position}` above a robot there, or beside a place. */
  labels(labels, colour, isPlace = false, pen = this.pen) {
    Object.assign(pen, { font: "11px sans-serif", fillStyle: this.colour(colour), textAlign: "center", textBaseline: "middle" });
    const taken = [];
    for (const { name, position } of labels.filter((label) => this.sees(label.position))) {
      const [x, y] = this.toScreen(position);
      const half = Math.min(120, pen.measureText(name).width) / 2;
      if (taken.some((other) => Math.abs(other.y - y) < 12 && Math.abs(other.x - x) < other.half + half + 4)) continue;
      taken.push({ x, y, half });
      if (isPlace) pen.fillText(name, x + half + 3, y + 8, 120);
      else pen.fillText(name, x, y - this.radius * this.scale - 11, 120);
    }
  }

  #steer(dx, dy) {
    this.pan(dx, dy);
    if (dx || dy) this.onSteer();
  }

  /** One finger pans, and two zoom. */
  #drag({ pointerId, offsetX, offsetY }) {
    const last = this.#pointers.get(pointerId);
    const other = [...this.#pointers].find(([id]) => id !== pointerId)?.[1];
    this.#pointers.set(pointerId, [offsetX, offsetY]);
    if (!other) return this.#steer(offsetX - last[0], offsetY - last[1]);
    const gap = ([x, y]) => Math.max(1, Math.hypot(x - other[0], y - other[1]));
    this.zoom(gap([offsetX, offsetY]) / gap(last), other[0], other[1]);
  }

  #listen() {
    const canvas = this.canvas;
    const { signal } = this.#listening;
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY / 500), event.offsetX, event.offsetY);
    }, { passive: false, signal });
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.#pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
    }, { signal });
    canvas.addEventListener("pointermove", (event) => this.#pointers.has(event.pointerId) && this.#drag(event), { signal });
    for (const end of ["pointerup", "pointercancel"]) canvas.addEventListener(end, (event) => this.#pointers.delete(event.pointerId), { signal });
    const keys = {
      ArrowLeft: () => this.#steer(40, 0),
      ArrowRight: () => this.#steer(-40, 0),
      ArrowUp: () => this.#steer(0, 40),
      ArrowDown: () => this.#steer(0, -40),
      "+": () => this.zoom(1.3),
      "-": () => this.zoom(1 / 1.3),
      0: () => this.fit(),
    };
    canvas.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || !keys[event.key]) return;
      event.preventDefault();
      keys[event.key]();
    }, { signal });
    const buttons = document.getElementById("zoom");
    for (const [key, textContent, label] of [["-", "−", "Zoom out"], ["+", "+", "Zoom in"], ["0", "Fit", "Fit"]]) {
      buttons.appendChild(Object.assign(document.createElement("button"), { textContent, onclick: keys[key] })).setAttribute("aria-label", label);
    }
  }
}

function onFloor(point, floor) {
  return Object.assign([...point], { floor });
}
