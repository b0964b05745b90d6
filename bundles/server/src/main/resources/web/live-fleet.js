/** Robots that run by precedence. They keep no time, so they are drawn where they last reported. */
class LiveFleet {
  /** Milliseconds over which a robot glides to a new position. */
  static GLIDE = 300;

  byPrecedence = false;
  robots = [];
  #glides = new Map();

  take({ byPrecedence, robots }) {
    Object.assign(this, { byPrecedence, robots });
  }

  /** Returns each robot that has a place, as `{name, position, group, route()}`. */
  figures(positions) {
    return this.robots.flatMap(({ name, reason, position, floor, itinerary }) => {
      const target = position ?? (itinerary?.onFloor ? positions.get(itinerary.origin) : null);
      if (!target) return [];
      const steps = [...(itinerary?.base ?? []), ...(itinerary?.horizon ?? [])];
      const loaded = steps.find(([kind]) => kind === "pick" || kind === "drop")?.[0] === "drop";
      const group = reason ? "blocked" : loaded ? "loaded" : itinerary?.base.length ? "busy" : "idle";
      return [{ name, position: onFloor(this.#glide(name, target), floor ?? target.floor), group, route: () => steps.flatMap(([, vertex]) => (positions.has(vertex) ? [positions.get(vertex)] : [])) }];
    });
  }

  #glide(name, target) {
    const now = performance.now();
    const { from, to, since } = this.#glides.get(name) ?? { from: target, to: [], since: -Infinity };
    const share = Math.min(1, (now - since) / LiveFleet.GLIDE);
    const position = from.map((value, axis) => value + share * ((to[axis] ?? value) - value));
    if (target.some((value, axis) => value !== to[axis])) this.#glides.set(name, { from: position, to: target, since: now });
    return position;
  }
}
