/** Draws the live site on the map, and takes clicks on it. */
class LiveMap {
  #tasks = { marks: {}, loaded: new Set(), time: -Infinity };
  #stations;

  constructor(page, instance) {
    this.page = page;
    this.traffic = new TrafficLayer(page.desk);
    this.view = new MapView(document.getElementById("map"), instance, (map) => this.#draw(map));
    this.#stations = new Map(this.view.stations);
    this.traffic.yieldToSteering(this.view);
    this.view.onClick((place) => this.#pick(place));
  }

  frame() {
    this.view.draw();
    this.traffic.follow(this.view, this.#chosen().robot);
  }

  #chosen() {
    const { desk, lists, orders } = this.page;
    const job = lists.job?.id === desk.job ? lists.job : null;
    const robot = desk.robot || (job && job.status !== "completed" && job.robot);
    const typed = (orders[desk.tab]?.values ?? []).map((name) => this.#stations.get(name) ?? name);
    return { robot, chain: lists.robots.find(({ name }) => name === robot)?.chain, stops: [...(job?.stops ?? []).map(({ vertex }) => vertex), ...typed] };
  }

  #draw(map) {
    const { state, fleet, lists } = this.page;
    // While the map changes, the two may be of different maps for a moment.
    if (this.page.mapShown !== state.map) return;
    const { time } = state;
    if (Math.abs(performance.now() - this.#tasks.time) > 250) {
      const tasks = [...state.tasks.values()].map((task) => ({ ...task, agent: task.servedBy, times: task.stopTimes }));
      this.#tasks = { ...sortTasks(tasks, time), time: performance.now() };
    }
    const halted = new Set(lists.robots.filter((robot) => robot.state === "halted").map(({ name }) => name));
    const figures = (fleet.byPrecedence ? fleet.figures(map.positions) : this.#punctualFigures(map.positions, time, halted)).map((figure) => this.#withCondition(figure, time));
    map.pen.setLineDash([2, 4]);
    drawLines(map, state.closed.map((lane) => [lane.source, lane.target].map((vertex) => map.positions.get(vertex))), "blocked", 6);
    map.pen.setLineDash([]);
    this.traffic.draw(map, { figures, marks: this.#tasks.marks, heat: lists.congestion.places, chosen: this.#chosen() });
  }

  #punctualFigures(positions, time, halted) {
    return [...this.page.state.agents.values()].filter(({ leaves }) => time <= (leaves ?? Infinity)).map(({ name, path, tentative = [] }) => {
      const { position, moving, heading } = locate(path, positions, time);
      const route = () => [...path, ...tentative.filter(([, at]) => at > path.at(-1)[1])].filter(([, at]) => at > time).map(([vertex]) => positions.get(vertex));
      return { name, position, heading, route, group: halted.has(name) ? "blocked" : this.#tasks.loaded.has(name) ? "loaded" : moving ? "busy" : "idle" };
    });
  }

  /** Adds the robot's type, and its heading and charge as last reported. One that stands on a charger has gained since. */
  #withCondition(figure, time) {
    const { state } = this.page;
    const { type, path } = state.agents.get(figure.name) ?? {};
    const reported = state.conditions.get(figure.name);
    const battery = this.view.types.get(type)?.battery;
    const charging = battery && reported && this.view.facilities.signs.some(([vertex, sign]) => sign === "+" && vertex === path.at(-1)[0]);
    const gained = charging ? Math.max(0, time - reported.time) / battery.chargeSeconds : 0;
    return Object.assign(figure, { type, heading: figure.heading ?? reported?.heading, charge: reported && Math.min(1, reported.charge + gained) });
  }

  /** A click fills the field that waits for one. Otherwise it chooses the robot there, or begins an order. */
  #pick(place) {
    const { desk, state, orders } = this.page;
    const order = state.mayChange && !(desk.tab === "Jobs" && desk.job) && orders[desk.tab];
    const robot = this.traffic.robotAt(this.view, place);
    if (robot && !(order && order.picking >= 0)) return desk.chooseRobot(robot.name);
    if (!order) return;
    const field = Math.max(0, order.picking);
    order.values[field] = field === 0 && order.kind === "send" ? (nearestTo(this.view, place, this.traffic.figures)?.name ?? "") : this.#placeAt(place, order.kind !== "close");
    order.picking = field === 0 ? 1 : -1;
    desk.onChange();
  }

  /** Names the vertex that is nearest a place on the canvas, or its station if it has just one. */
  #placeAt(place, asStation) {
    const vertex = nearestTo(this.view, place, this.view.placeNames.map((name) => ({ name, position: this.view.positions.get(name) })))?.name ?? "";
    const stations = this.view.stationsAt(vertex);
    return asStation && stations.length === 1 && !this.view.positions.has(stations[0]) ? stations[0] : vertex;
  }
}
