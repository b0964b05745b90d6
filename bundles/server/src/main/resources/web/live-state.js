/** A copy of the site, kept up to date from a snapshot and the events after it. */
class LiveState {
  agents = new Map();
  tasks = new Map();
  conditions = new Map();
  closed = [];
  connected = false;
  status = null;
  map = 0;

  /** Null until the service has said. */
  mayChange = null;

  /** Why the last attempt to connect failed, if it did. */
  fault = "";
  requests = new LiveRequests();
  #offset = 0;

  /** `listener` has `connectionChanged`, `taskFinished` and `notice`. */
  constructor(listener) {
    this.listener = listener;
  }

  /** The site's time, estimated between polls. */
  get time() {
    if (!this.status) return 0;
    return this.connected ? this.#offset + (this.status.timeScale * performance.now()) / 1000 : this.status.time;
  }

  async poll() {
    const status = await this.requests.get("api/status");
    const offset = status.time - (status.timeScale * performance.now()) / 1000;
    // Small differences are the network's jitter; following them would make the agents shake.
    const jumped = !this.status || this.status.timeScale !== status.timeScale || Math.abs(offset - this.#offset) > 0.3 * status.timeScale;
    this.#offset = jumped ? offset : 0.95 * this.#offset + 0.05 * offset;
    this.status = status;
  }

  /** Follows the events for good, beginning again from a snapshot whenever they break off. */
  async follow() {
    for (;;) {
      try {
        const snapshot = await this.requests.get("api/snapshot");
        this.agents = new Map(snapshot.agents.map((agent) => [agent.name, agent]));
        this.tasks = new Map(snapshot.tasks.map((task) => [task.id, task]));
        this.conditions = new Map(snapshot.conditions.map((condition) => [condition.agent, condition]));
        Object.assign(this, { closed: snapshot.closed, map: snapshot.map, mayChange: snapshot.mayChange });
        this.requests.needsToken = false;
        await this.poll();
        await this.#readEvents(snapshot.lastEventId);
        this.fault = "";
      } catch (error) {
        this.fault = error instanceof RequestFailure ? error.message : "the connection broke";
      }
      this.#setConnected(false);
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
  }

  // EventSource cannot send the token, so the stream is read by hand.
  async #readEvents(after) {
    const control = new AbortController();
    const reply = await this.requests.open("GET", `api/events?after=${after}`, { signal: control.signal });
    const reader = reply.body.pipeThrough(new TextDecoderStream()).getReader();
    this.#setConnected(true);
    for (let pending = ""; ; ) {
      const silence = setTimeout(() => control.abort(), 10000);
      const { value, done } = await reader.read();
      clearTimeout(silence);
      if (done) return;
      const blocks = (pending + value).split("\n\n");
      pending = blocks.pop();
      for (const block of blocks.filter((text) => text.startsWith("id:"))) {
        const [, type, data] = block.split("\n").map((line) => line.slice(line.indexOf(" ") + 1));
        if (type === "reset" || type === "map") return control.abort();
        this.#apply(type, JSON.parse(data));
      }
    }
  }

  #apply(type, data) {
    if (type === "plan") {
      const path = this.agents.get(data.agent).path;
      const since = this.time - 5 * this.status.timeScale;
      while (path.length > 1 && path[1][1] < since) path.shift();
      path.push(...data.waypoints);
    } else if (type === "task" && ["completed", "cancelled"].includes(data.status)) {
      this.tasks.delete(data.id);
      this.listener.taskFinished(data);
    } else if (type === "task") this.tasks.set(data.id, data);
    else if (type === "tentative") this.agents.get(data.agent).tentative = data.waypoints;
    else if (type === "condition") this.conditions.set(data.agent, data);
    else if (type === "agent-joined") this.agents.set(data.name, data);
    else if (type === "agent-retired") this.agents.get(data.name).leaves = data.leaves;
    else if (type === "agent-renamed") this.agents.delete(data.name);
    else if (type === "closures") this.closed = data.closed;
    else if (type === "notice") this.listener.notice(data.message, data.at);
  }

  #setConnected(connected) {
    this.connected = connected;
    this.listener.connectionChanged();
  }
}
