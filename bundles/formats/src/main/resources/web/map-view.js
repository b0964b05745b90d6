/** Draws a roadmap on a canvas, with pan and zoom by pointer and keyboard. North is up. */
class MapView {
  /** `drawOverlay` is called after the lanes, to draw whatever is on them. */
  constructor(canvas, instance, drawOverlay) {
    this.canvas = canvas;
    this.pen = canvas.getContext("2d");
    this.lanes = document.createElement("canvas");
    this.radius = instance.radius;
    this.positions = new Map(instance.graph.nodes.map((node) => [node.id, node.pos]));
    this.links = instance.graph.links;
    this.linkKeys = new Set(this.links.map((link) => JSON.stringify([link.source, link.target])));
    this.oneWay = this.links.filter((link) => !this.linkKeys.has(JSON.stringify([link.target, link.source])));
    this.drawOverlay = drawOverlay;
    this.style = getComputedStyle(canvas);
    this.untouched = true;
    this.#listen();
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

  colour(name) {
    return this.style.getPropertyValue(`--${name}`);
  }

  draw() {
    if (!this.centre || !this.lanes.width || !this.lanes.height) return;
    this.pen.clearRect(0, 0, this.width, this.height);
    this.pen.drawImage(this.lanes, 0, 0, this.width, this.height);
    this.drawOverlay(this);
  }

  /** Draws robots, each `{name, position}`, at their true size. */
  robots(robots, colour) {
    const size = Math.max(1.5, this.radius * this.scale);
    const pen = this.pen;
    pen.fillStyle = this.colour(colour);
    pen.beginPath();
    for (const robot of robots) {
      const [x, y] = this.toScreen(robot.position);
      pen.moveTo(x + size, y);
      pen.arc(x, y, size, 0, 2 * Math.PI);
    }
    pen.fill();
    if (size < 10) return;
    Object.assign(pen, { fillStyle: "#fff", textAlign: "center", textBaseline: "middle", font: `${Math.min(14, size * 0.9)}px sans-serif` });
    for (const robot of robots) pen.fillText(robot.name, ...this.toScreen(robot.position), 1.8 * size);
  }

  /** Puts a square round each of the named vertices. */
  marks(vertices, colour, extraPixels = 0) {
    const size = Math.max(3, 0.7 * this.radius * this.scale) + extraPixels;
    Object.assign(this.pen, { strokeStyle: this.colour(colour), lineWidth: 2 });
    for (const vertex of vertices) {
      const [x, y] = this.toScreen(this.positions.get(vertex));
      this.pen.strokeRect(x - size, y - size, 2 * size, 2 * size);
    }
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
    pen.clearRect(0, 0, this.width, this.height);
    Object.assign(pen, { strokeStyle: this.colour("lane"), lineWidth: 1 });
    pen.beginPath();
    for (const [from, to] of this.links.map(ends)) {
      pen.moveTo(...from);
      pen.lineTo(...to);
    }
    for (const [[x0, y0], [x1, y1]] of this.oneWay.map(ends)) {
      if (Math.hypot(x1 - x0, y1 - y0) < 16) continue;
      const heading = Math.atan2(y1 - y0, x1 - x0);
      const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
      for (const side of [-0.5, 0.5]) {
        pen.moveTo(x, y);
        pen.lineTo(x - 7 * Math.cos(heading + side), y - 7 * Math.sin(heading + side));
      }
    }
    pen.stroke();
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

/** Returns where a robot with these `[vertex, time]` waypoints is, and whether it is moving. */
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
  return { position: start.map((value, axis) => value + share * (end[axis] - value)), moving: from !== to };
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
