/** Draws a roadmap on a canvas, with pan and zoom by pointer and keyboard. North is up. */
class MapView {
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
    this.links = instance.graph.links;
    this.linkKeys = new Set(this.links.map((link) => JSON.stringify([link.source, link.target])));
    this.oneWay = this.links.filter((link) => !this.linkKeys.has(JSON.stringify([link.target, link.source])));
    this.drawOverlay = drawOverlay;
    this.style = getComputedStyle(canvas);
    this.untouched = true;
    this.#listen();
    this.#offerFloors();
    new ResizeObserver(() => this.#resize()).observe(canvas);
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

  /** Draws robots at their true size. Each has `name` and `position`, and may have `type`, `heading` and `charge`. */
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
    pen.fill();
    for (const disc of discs.filter(({ size }) => size >= 4)) this.#drawCondition(disc);
    Object.assign(pen, { fillStyle: "#fff", textAlign: "center", textBaseline: "middle" });
    for (const { name, x, y, size } of discs.filter((disc) => disc.size >= 10)) {
      pen.font = `${Math.min(14, size * 0.9)}px sans-serif`;
      pen.fillText(name, x, y, 1.8 * size);
    }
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

  /** Puts a square round each of the named vertices. */
  marks(vertices, colour, extraPixels = 0) {
    const size = Math.max(3, 0.7 * this.radius * this.scale) + extraPixels;
    Object.assign(this.pen, { strokeStyle: this.colour(colour), lineWidth: 2 });
    for (const point of vertices.map((vertex) => this.positions.get(vertex)).filter((place) => this.shows(place))) {
      const [x, y] = this.toScreen(point);
      this.pen.strokeRect(x - size, y - size, 2 * size, 2 * size);
    }
  }

  #offerFloors() {
    const floors = [...new Set([...this.positions.values()].map(({ floor }) => floor))];
    this.floor = floors[0] ?? "";
    if (floors.length < 2) return;
    const onchange = ({ target }) => {
      this.floor = floors[target.selectedIndex];
      this.#drawLanes();
    };
    const choice = Object.assign(document.createElement("select"), { id: "floor", ariaLabel: "Floor", onchange });
    choice.append(...floors.map((floor) => new Option(floor || "(no floor)")));
    document.getElementById("zoom").prepend(choice);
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
    for (const [from, to] of this.links.filter(isShown).map(ends)) {
      pen.moveTo(...from);
      pen.lineTo(...to);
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
    this.draw();
  }

  #listen() {
    const canvas = this.canvas;
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY / 500), event.offsetX, event.offsetY);
    }, { passive: false });
    canvas.addEventListener("pointerdown", (event) => canvas.setPointerCapture(event.pointerId));
    canvas.addEventListener("pointermove", (event) => {
      if (canvas.hasPointerCapture(event.pointerId)) this.pan(event.movementX, event.movementY);
    });
    const keys = {
      ArrowLeft: () => this.pan(40, 0),
      ArrowRight: () => this.pan(-40, 0),
      ArrowUp: () => this.pan(0, 40),
      ArrowDown: () => this.pan(0, -40),
      "+": () => this.zoom(1.3),
      "-": () => this.zoom(1 / 1.3),
      0: () => this.fit(),
    };
    canvas.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || !keys[event.key]) return;
      event.preventDefault();
      keys[event.key]();
    });
    const buttons = document.getElementById("zoom");
    for (const [key, textContent, label] of [["-", "−", "Zoom out"], ["+", "+", "Zoom in"], ["0", "Fit", "Fit"]]) {
      buttons.appendChild(Object.assign(document.createElement("button"), { textContent, onclick: keys[key] })).setAttribute("aria-label", label);
    }
  }
}

function onFloor(point, floor) {
  return Object.assign([...point], { floor });
}

/** Draws a site's blocks, lifts, chargers and parking places. */
class FacilityLayer {
  constructor({ graph, blocks = [], lifts = [] }) {
    this.blocks = blocks.map(({ vertices, links }) => {
      const inside = new Set(vertices);
      const touching = graph.links.filter(({ source, target }) => inside.has(source) || inside.has(target));
      return [...links, ...touching.map(({ source, target }) => [source, target])];
    });
    const cabins = new Set(lifts.flatMap(({ vertices }) => vertices));
    const signOf = (node) => (cabins.has(node.id) ? "↕" : node.charger ? "+" : node.parking ? "P" : "");
    this.signs = graph.nodes.map((node) => [node.id, signOf(node)]).filter(([, sign]) => sign);
    const entries = [["↕", "lift"], ["+", "charger"], ["P", "parking"]].filter(([sign]) => this.signs.some(([, own]) => own === sign));
    for (const [sign, meaning] of blocks.length ? [...entries, ["▬", "one robot at a time"]] : entries) {
      document.querySelector(".legend")?.append(Object.assign(document.createElement("span"), { className: "sign", textContent: `${sign} ${meaning}` }));
    }
  }

  drawBlocks(map, pen) {
    Object.assign(pen, { strokeStyle: map.colour("block"), lineWidth: Math.max(5, map.radius * map.scale), lineCap: "round" });
    pen.beginPath();
    for (const lane of this.blocks.flat()) {
      const [from, to] = lane.map((id) => map.positions.get(id));
      if (!map.shows(from) && !map.shows(to)) continue;
      pen.moveTo(...map.toScreen(from));
      pen.lineTo(...map.toScreen(to));
    }
    pen.stroke();
  }

  drawPlaces(map, pen) {
    const size = Math.max(4, 1.2 * map.radius * map.scale);
    Object.assign(pen, { strokeStyle: map.colour("faint"), lineWidth: 1, textAlign: "center", textBaseline: "middle", font: `${1.4 * size}px sans-serif` });
    for (const [id, sign] of this.signs.filter(([vertex]) => map.shows(map.positions.get(vertex)))) {
      const [x, y] = map.toScreen(map.positions.get(id));
      pen.fillStyle = map.colour("panel");
      pen.fillRect(x - size, y - size, 2 * size, 2 * size);
      pen.strokeRect(x - size, y - size, 2 * size, 2 * size);
      pen.fillStyle = map.colour("faint");
      pen.fillText(sign, x, y);
    }
  }
}

/** Returns the heading from one point to another; null for a stay or a ride in a lift. */
function headingOf(start, end) {
  const isStill = start[0] === end[0] && start[1] === end[1];
  return isStill || start.floor !== end.floor ? null : Math.atan2(end[1] - start[1], end[0] - start[0]);
}

/** Returns where a robot with these `[vertex, time]` waypoints is, which way it last drove, and how far it is along which leg. */
function locate(path, positions, time) {
  let [low, high] = [0, path.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (path[middle][1] <= time) low = middle;
    else high = middle - 1;
  }
  const [from, since] = path[low];
  const [to, until] = path[Math.min(low + 1, path.length - 1)];
  const share = until > since ? Math.max(0, (time - since) / (until - since)) : 0;
  const [start, end] = [positions.get(from), positions.get(to)];
  let heading = headingOf(start, end);
  for (let leg = low; heading === null && leg > 0; leg--) heading = headingOf(positions.get(path[leg - 1][0]), positions.get(path[leg][0]));
  const position = onFloor(start.map((value, axis) => value + share * (end[axis] - value)), (share < 0.5 ? start : end).floor);
  return { position, moving: from !== to, heading, leg: low, share };
}

/**
 * Sorts unfinished tasks, each `{stops, times, status, agent, release}`, into the vertices to mark
 * in each colour and the names of the robots that are loaded.
 */
function sortTasks(tasks, time) {
  const marks = { waiting: [], loaded: [], blocked: [] };
  const loaded = new Set();
  for (const task of tasks.filter(({ release }) => release <= time)) {
    const served = task.times.filter((begin) => begin <= time).length;
    if (served > 0) loaded.add(task.agent);
    const next = task.stops[Math.min(served, task.stops.length - 1)].vertex;
    marks[task.status === "blocked" ? "blocked" : served > 0 ? "loaded" : "waiting"].push(next);
  }
  return { marks, loaded };
}
