/** @import { Lane, Waypoint } from "../../common/formats.js" */
/** @import { Agent, Condition, SiteEvent, Snapshot, Status, Task } from "./replies.js" */
import { required } from "../../common/required.js";
import { isFinished } from "../../desk/jobs.js";
import { readEvents } from "./events.js";
import { RequestFailure } from "./failures.js";
import { LiveRequests } from "./requests.js";

/**
 * @typedef {object} StateListener
 * @property {() => void} connectionChanged
 * @property {(task: Task) => void} taskFinished
 * @property {(message: string, date: string) => void} notice
 */

/** A copy of the site, kept up to date from a snapshot and the events after it. */
export class LiveState {
  /** @type {Map<string, Agent & { tentative?: Waypoint[] }>} */
  agents = new Map();

  /** @type {Map<string, Task>} */
  tasks = new Map();

  /** @type {Map<string, Condition>} */
  conditions = new Map();

  /** @type {Lane[]} */
  closed = [];

  /** @type {Status | null} */
  status = null;

  /**
   * Null until the service has said.
   * @type {boolean | null}
   */
  mayChange = null;
  connected = false;
  map = 0;

  /** Why the last attempt to connect failed, if it did. */
  fault = "";
  requests = new LiveRequests();
  #offset = 0;
  #listener;

  /** @param {StateListener} listener */
  constructor(listener) {
    this.#listener = listener;
  }

  /** The status, for all that is shown only after the page has first connected. */
  get knownStatus() {
    return required(this.status, "the status");
  }

  /** The site's time, estimated between polls. */
  get time() {
    if (!this.status) return 0;
    return this.connected
      ? this.#offset + (this.status.timeScale * performance.now()) / 1000
      : this.status.time;
  }

  async poll() {
    /** @type {Status} */
    const status = await this.requests.get("api/status");
    const offset = status.time - (status.timeScale * performance.now()) / 1000;
    // Small differences are the network's jitter; following them would make the agents shake.
    const jumped =
      this.status?.timeScale !== status.timeScale ||
      Math.abs(offset - this.#offset) > 0.3 * status.timeScale;
    this.#offset = jumped ? offset : 0.95 * this.#offset + 0.05 * offset;
    this.status = status;
  }

  /** Follows the events for good, beginning again from a snapshot whenever they break off. */
  async follow() {
    for (;;) {
      try {
        /** @type {Snapshot} */
        const snapshot = await this.requests.get("api/snapshot");
        this.#restore(snapshot);
        this.requests.needsToken = false;
        await this.poll();
        await readEvents(this.requests, snapshot.lastEventId, {
          opened: () => this.#setConnected(true),
          take: (event) => this.#apply(event),
        });
        this.fault = "";
      } catch (error) {
        this.fault = error instanceof RequestFailure ? error.message : "the connection broke";
      }
      this.#setConnected(false);
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
  }

  /** @param {Snapshot} snapshot */
  #restore({ agents, tasks, conditions, closed, map, mayChange }) {
    this.agents = new Map(agents.map((agent) => [agent.name, agent]));
    this.tasks = new Map(tasks.map((task) => [task.id, task]));
    this.conditions = new Map(conditions.map((condition) => [condition.agent, condition]));
    this.closed = closed;
    this.map = map;
    this.mayChange = mayChange;
  }

  /** @param {SiteEvent} event */
  #apply({ type, data }) {
    if (type === "plan") {
      const { path } = this.#agent(data.agent);
      const since = this.time - 5 * this.knownStatus.timeScale;
      while (path.length > 1 && path[1][1] < since) path.shift();
      path.push(...data.waypoints);
    } else if (type === "task" && isFinished(data)) {
      this.tasks.delete(data.id);
      this.#listener.taskFinished(data);
    } else if (type === "task") this.tasks.set(data.id, data);
    else if (type === "tentative") this.#agent(data.agent).tentative = data.waypoints;
    else if (type === "condition") this.conditions.set(data.agent, data);
    else if (type === "agent-joined") this.agents.set(data.name, data);
    else if (type === "agent-retired") this.#agent(data.name).leaves = data.leaves;
    else if (type === "agent-renamed") this.agents.delete(data.name);
    else if (type === "closures") this.closed = data.closed;
    else if (type === "notice") this.#listener.notice(data.message, data.at);
  }

  /** @param {string} name */
  #agent(name) {
    return required(this.agents.get(name), "an agent");
  }

  /** @param {boolean} connected */
  #setConnected(connected) {
    this.connected = connected;
    this.#listener.connectionChanged();
  }
}
