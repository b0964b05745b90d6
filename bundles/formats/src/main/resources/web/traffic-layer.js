/** Draws robots, their routes and the heat map, and marks what the operator has chosen. */
class TrafficLayer {
  /** With more robots than this in view, only the chosen ones get a name and a route. */
  static #CROWD = 150;

  /** The robots as last drawn, each `{name, position, group, route()}`. */
  figures = [];

  /** @param {Desk} desk */
  constructor(desk) {
    this.desk = desk;
  }

  /**
   * `marks` are the tasks' vertices by colour, and `heat` is a list of `{vertex, seconds}`. `chosen` may have a `robot`,
   * the `chain` of robots that it waits for, and a job's `stops`.
   */
  draw(map, { figures, marks, heat, chosen }) {
    this.figures = figures;
    if (this.desk.layers.heat) this.#drawHeat(map, heat);
    const inView = figures.filter(({ position }) => map.sees(position));
    const shown = inView.length > TrafficLayer.#CROWD ? [] : inView;
    const chain = [chosen.robot, ...(chosen.chain ?? [])].flatMap((name) => figures.filter((figure) => figure.name === name));
    const lineOf = ({ position, route }) => [position, ...route()];
    map.pen.globalAlpha = 0.3;
    if (this.desk.layers.routes) drawLines(map, shown.map(lineOf), "busy", 2);
    map.pen.globalAlpha = 1;
    drawLines(map, chain.slice(0, 1).map(lineOf), "ink", 3);
    for (const [colour, vertices] of Object.entries(marks)) map.marks(vertices, colour);
    for (const colour of ["idle", "busy", "loaded", "blocked"]) map.robots(inView.filter(({ group }) => group === colour), colour);
    map.marks((chosen.stops ?? []).filter((vertex) => map.positions.has(vertex)), "ink", 5);
    this.#drawChain(map, chain);
    const named = chain.map(({ name, position }, index) => ({ position, name: index > 0 && index === chain.length - 1 ? `${name} (cause)` : name }));
    map.labels([...named.reverse(), ...(this.desk.layers.names ? shown : [])], "ink");
  }

  /** The map stays where the operator puts it, so steering it ends the following. */
  yieldToSteering(map) {
    map.onSteer = () => this.desk.following && this.desk.set({ following: false });
  }

  /** Moves the map along with the robot that is followed. */
  follow(map, name) {
    const figure = this.desk.following && map.centre && this.figures.find((own) => own.name === name);
    if (figure) map.reveal(figure.position);
  }

  /** Returns the robot at a place on the canvas, if one is there. */
  robotAt(map, place) {
    const robot = nearestTo(map, place, this.figures);
    return robot && pixelsApart(map, place, robot) < map.radius * map.scale + 10 ? robot : undefined;
  }

  #drawHeat(map, heat) {
    const worst = heat.reduce((most, { seconds }) => Math.max(most, seconds), 1);
    Object.assign(map.pen, { fillStyle: map.colour("waiting"), globalAlpha: 0.4 });
    for (const { vertex, seconds } of heat.filter((place) => map.positions.has(place.vertex) && map.shows(map.positions.get(place.vertex)))) {
      map.pen.beginPath();
      map.pen.arc(...map.toScreen(map.positions.get(vertex)), Math.sqrt(seconds / worst) * Math.max(16, 2.5 * map.radius * map.scale), 0, 2 * Math.PI);
      map.pen.fill();
    }
    map.pen.globalAlpha = 1;
  }

  /** The chosen robot gets a ring, and the one at the root of its wait gets two. */
  #drawChain(map, chain) {
    map.pen.setLineDash([5, 3]);
    drawLines(map, [chain.map(({ position }) => position)], "blocked", 3);
    map.pen.setLineDash([]);
    const rings = [[chain[0], "ink", 4], ...(chain.length > 1 ? [4, 8].map((gap) => [chain.at(-1), "blocked", gap]) : [])];
    for (const [{ position }, colour, gap] of rings.filter(([figure]) => figure && map.shows(figure.position))) {
      Object.assign(map.pen, { strokeStyle: map.colour(colour), lineWidth: 2 });
      map.pen.beginPath();
      map.pen.arc(...map.toScreen(position), map.radius * map.scale + gap, 0, 2 * Math.PI);
      map.pen.stroke();
    }
  }
}

function drawLines(map, lines, colour, lineWidth) {
  Object.assign(map.pen, { strokeStyle: map.colour(colour), lineWidth });
  map.pen.beginPath();
  for (const line of lines) {
    for (const [index, point] of line.entries()) {
      map.pen[index && map.shows(point) && map.shows(line[index - 1]) ? "lineTo" : "moveTo"](...map.toScreen(point));
    }
  }
  map.pen.stroke();
}

function pixelsApart(map, [x, y], { position }) {
  const [ownX, ownY] = map.toScreen(position);
  return Math.hypot(ownX - x, ownY - y);
}

/** Returns the candidate on the floor shown whose position is nearest a place on the canvas. */
function nearestTo(map, place, candidates) {
  const shown = candidates.filter(({ position }) => map.shows(position));
  return shown.reduce((best, next) => (pixelsApart(map, place, next) < pixelsApart(map, place, best) ? next : best), shown[0]);
}
