/**
 * What one robot does at each moment of a plan. A plan file says only where a robot stays. Why it stays is worked out
 * from its tasks, its type and the map.
 */
class ReplayedActivity {
  /** A robot drives through a bend of up to this many radians without turning on the spot. */
  static #FREE_BEND = 0.35;

  /** Seconds after a release in which a robot is still being planned for, and is not held up by anyone. */
  static #PLANNING = 1;

  #site;
  #path;
  #tasks;
  #type;
  #firstHeading;

  /** The charge at each waypoint. */
  #levels;

  /** `site` has the `nodes` and the `liftOf` each cabin. `tasks` are the robot's own, in the order of their ends. */
  constructor(site, path, tasks, type = {}, { heading = null, charge = 1 } = {}) {
    this.#site = site;
    this.#path = path;
    this.#tasks = tasks;
    this.#type = type;
    this.#firstHeading = heading;
    this.#levels = [charge];
    for (let leg = 0; this.#type.battery && leg + 1 < path.length; leg++) this.#levels.push(this.chargeAt(leg, path[leg + 1][1]));
  }

  /** Returns the next task that the robot completes, if that is released. */
  taskAt(time) {
    const task = this.#tasks[this.#firstEndingAfter(time)];
    return task?.ready <= time ? task : undefined;
  }

  /** Returns the charge at a time on the leg that begins with this waypoint; null if the robot has no battery. */
  chargeAt(leg, time) {
    const { battery } = this.#type;
    if (!battery) return null;
    const [[vertex, since], level] = [this.#path[leg], this.#levels[leg]];
    if (this.#stays(leg)) return this.#site.nodes.get(vertex).charger ? Math.min(1, level + Math.max(0, time - since) / battery.chargeSeconds) : level;
    const share = time > since ? (time - since) / (this.#path[leg + 1][1] - since) : 0;
    return level - (share * Math.hypot(...this.#driven(leg))) / battery.range;
  }

  /** Returns the `state` at a time on a leg, and for some states a `cause`. */
  stateAt(leg, time) {
    if (!this.#stays(leg)) return { state: this.#rides(leg) ? "riding a lift" : "driving" };
    let first = leg;
    while (first > 0 && this.#stays(first - 1)) first--;
    const { phases, next } = this.#stayFrom(first);
    const { state } = phases.find(({ until }) => until > time);
    const lift = state === "waiting" && !this.#site.liftOf.has(this.#path[leg][0]) && this.#site.liftOf.get(next);
    return { state, cause: lift ? `for the lift "${lift}"` : "" };
  }

  /** Yields each wait as `{vertex, next, seconds}`. `next` is where the robot drives afterwards, if it does. */
  *waits() {
    for (let leg = 0; leg + 1 < this.#path.length; leg++) {
      if (!this.#stays(leg) || (leg > 0 && this.#stays(leg - 1))) continue;
      const { phases, next } = this.#stayFrom(leg);
      const seconds = phases.reduce((sum, { state, since, until }) => sum + (state === "waiting" ? until - since : 0), 0);
      if (seconds >= 0.05) yield { vertex: this.#path[leg][0], next, seconds };
    }
  }

  /** Divides the stay that begins with this waypoint into phases, each `{state, since, until}`. The last stay has no end. */
  #stayFrom(first) {
    const path = this.#path;
    let last = first;
    while (last + 1 < path.length && this.#stays(last)) last++;
    const [[vertex, since], next] = [path[first], path[last + 1]?.[0]];
    const until = next === undefined ? Infinity : path[last][1];
    const tasks = [];
    for (let index = this.#firstEndingAfter(since); index < this.#tasks.length && !(tasks.at(-1)?.end >= until); index++) tasks.push(this.#tasks[index]);
    const dwells = tasks.flatMap(({ times, stops }) => times.map((begin, stop) => [begin, begin + (stops[stop].dwell ?? 0)]));
    const fillsIn = this.#type.battery && this.#site.nodes.get(vertex).charger ? (1 - this.#levels[first]) * this.#type.battery.chargeSeconds : 0;
    // Where two of these overlap, the earlier in the list names the phase.
    const spans = [
      ...dwells.map(([begin, end]) => ({ state: "serving", begin, end })),
      ...ReplayedActivity.#turns(until, next === undefined ? 0 : this.#turnSeconds(last), dwells),
      { state: "charging", begin: since, end: since + fillsIn },
      ...tasks.map(({ ready, end }) => ({ state: "waiting", begin: ready + ReplayedActivity.#PLANNING, end: Math.min(end, path[last][1]) })),
    ];
    const cuts = [...new Set([since, until, ...spans.flatMap(({ begin, end }) => [begin, end])])].filter((cut) => cut >= since && cut <= until).sort((one, other) => one - other);
    const stateFrom = (cut) => spans.find(({ begin, end }) => begin <= cut && cut < end)?.state ?? "idle";
    return { next, phases: cuts.slice(1).map((cut, index) => ({ state: stateFrom(cuts[index]), since: cuts[index], until: cut })) };
  }

  /** A robot turns as late as it can before it leaves, but never during a dwell. */
  static #turns(leaves, seconds, dwells) {
    const spans = [];
    let [end, left] = [leaves, seconds];
    for (const [dwellBegin, dwellEnd] of [...dwells.filter(([begin]) => begin < leaves).reverse(), [-Infinity, -Infinity]]) {
      if (left <= 0) break;
      const length = Math.max(0, Math.min(left, end - dwellEnd));
      spans.push({ state: "turning", begin: end - length, end });
      [end, left] = [dwellBegin, left - length];
    }
    return spans;
  }

  /** Returns the seconds that the robot needs to face along a leg. */
  #turnSeconds(leg) {
    const direction = this.#headingAlong(leg);
    if (!this.#type.turnSpeed || direction === null) return 0;
    let heading = null;
    for (let earlier = leg - 1; heading === null && earlier >= 0; earlier--) heading = this.#headingAlong(earlier);
    const change = direction - (heading ?? this.#firstHeading ?? direction);
    const angle = Math.abs(Math.atan2(Math.sin(change), Math.cos(change)));
    return angle > ReplayedActivity.#FREE_BEND + 1e-9 ? angle / this.#type.turnSpeed : 0;
  }

  #headingAlong(leg) {
    const [x, y] = this.#driven(leg);
    return x === 0 && y === 0 ? null : Math.atan2(y, x);
  }

  /** Returns the metres east and north that the robot drives on a leg. It drives none in a lift. */
  #driven(leg) {
    const [start, end] = [leg, leg + 1].map((index) => this.#site.nodes.get(this.#path[index][0]).pos);
    return this.#rides(leg) ? [0, 0] : [end[0] - start[0], end[1] - start[1]];
  }

  #stays(leg) {
    return leg + 1 >= this.#path.length || this.#path[leg][0] === this.#path[leg + 1][0];
  }

  #rides(leg) {
    const [from, to] = [leg, leg + 1].map((index) => this.#site.liftOf.get(this.#path[index][0]));
    return from !== undefined && from === to;
  }

  #firstEndingAfter(time) {
    let [low, high] = [0, this.#tasks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#tasks[middle].end > time) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
