/** @import { Lane, Stop } from "../common/formats.js" */
/** @import { Attempts } from "./attempts.js" */
/** @import { LiveMessages } from "./messages.js" */
/** @import { Effect, Task, Warned } from "./service/replies.js" */
/** @import { Method } from "./service/requests.js" */
/** @import { LiveState } from "./service/state.js" */
import { create } from "../common/dom.js";
import { lengthOfTime } from "../desk/durations.js";
import { adviseRepeating, isInDoubt } from "./service/failures.js";
import { bodyOf, jobPath, newRequestKey } from "./service/requests.js";

/** Milliseconds after which a request is given up. */
const PATIENCE = 30_000;

/** What an operator can ask of the service. */
export class LiveActions {
  /**
   * The jobs that were submitted from this page, and are not finished.
   * @type {Set<string>}
   */
  ownJobs = new Set();
  #state;
  #messages;
  #attempts;

  /**
   * @param {LiveState} state
   * @param {LiveMessages} messages
   * @param {Attempts} attempts
   */
  constructor(state, messages, attempts) {
    this.#state = state;
    this.#messages = messages;
    this.#attempts = attempts;
  }

  /**
   * Sends a request, and shows the warnings in its reply.
   * @template {object} Reply
   * @param {Method} method
   * @param {string} path
   * @param {object} [body]
   * @param {Record<string, string>} [headers]
   * @returns {Promise<Reply>}
   */
  async send(method, path, body, headers) {
    const signal = AbortSignal.timeout(PATIENCE);
    /** @type {Reply & Warned} */
    const reply = await this.#state.requests.send(method, path, { body, headers, signal });
    this.#tellWarnings(reply);
    return reply;
  }

  /**
   * Returns what to tell the operator. A job that got no clear answer keeps its key, across a
   * reload too, so that sending it again makes no second one.
   * @param {{ agent?: string, stops: Stop[] }} job
   */
  async submit(job) {
    const item = `unanswered ${JSON.stringify(job)}`;
    const key = sessionStorage.getItem(item) ?? newRequestKey();
    sessionStorage.setItem(item, key);
    try {
      const reply = await this.#state.requests.open("POST", "api/tasks", {
        body: job,
        headers: { "Idempotency-Key": key },
        signal: AbortSignal.timeout(PATIENCE),
      });
      /** @type {Task} */
      const task = await bodyOf(reply);
      this.#tellWarnings(task);
      sessionStorage.removeItem(item);
      this.ownJobs.add(task.id);
      return reply.status === 201
        ? `${task.id} is submitted.`
        : `${task.id} had been submitted already. No second job is made.`;
    } catch (error) {
      if (!isInDoubt(error)) sessionStorage.removeItem(item);
      return adviseRepeating(error);
    }
  }

  /** @param {string} id */
  cancel(id) {
    if (!confirm(`Cancel job ${id}?`)) return;
    this.#attempts.run(`job ${id}`, `Cancelling ${id} failed`, async () => {
      await this.send("DELETE", jobPath(id));
      return `${id} is cancelled.`;
    });
  }

  /** @param {boolean} stopped */
  setStopped(stopped) {
    const what = stopped ? "Stopping the fleet" : "Resuming the fleet";
    this.#attempts.urge({ subject: "fleet", what, halts: stopped }, async () => {
      /** @type {Effect} */
      const effect = await this.send("POST", stopped ? "api/fleet/stop" : "api/fleet/resume");
      if (!stopped) return "The fleet goes on.";
      if (!this.#state.connected) return "The fleet is stopping.";
      return `The fleet is stopping. The last robot should be at rest in ${this.#timeUntil(effect)}.`;
    });
  }

  /**
   * @param {string} robot
   * @param {string} command
   */
  command(robot, command) {
    const question = {
      done: `The stop that ${robot} stands at will count as served. Has it been done by hand?`,
      free: `Others will drive through the space of ${robot}. Is it off the floor?`,
    }[command];
    if (question && !confirm(question)) return;
    const what = `The command ${command} for ${robot}`;
    const halts = command === "pause" || command === "stop";
    this.#attempts.urge({ subject: `robot ${robot}`, what, halts }, async () => {
      await this.send("POST", `api/robots/?id=${encodeURIComponent(robot)}`, { command });
      return `${robot} has the command ${command}.`;
    });
  }

  /** @param {Lane} lane */
  async close(lane) {
    /** @type {Effect} */
    const effect = await this.send("POST", "api/closures", lane);
    return `The lane is closed. The last robot should have left it in ${this.#timeUntil(effect)}.`;
  }

  /** @param {Lane} lane */
  reopen(lane) {
    const name = laneName(lane);
    this.#attempts.run(`lane ${name}`, `Reopening ${name} failed`, async () => {
      await this.send("DELETE", `api/closures?${new URLSearchParams({ ...lane })}`);
      return `The lane is open: ${name}.`;
    });
  }

  /**
   * A link could not send the token.
   * @param {string} path
   * @param {string} fileName
   */
  download(path, fileName) {
    this.#attempts.run(fileName, "The download failed", async () => {
      const reply = await this.#state.requests.open("GET", path);
      const href = URL.createObjectURL(await reply.blob());
      create("a", { href, download: fileName }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    });
  }

  /** @param {Warned} reply */
  #tellWarnings({ warnings = [] }) {
    for (const warning of warnings) this.#messages.notice(warning, Date.now());
  }

  /** @param {Effect} effect */
  #timeUntil({ effectiveAt }) {
    return lengthOfTime(Math.max(0, effectiveAt - this.#state.time));
  }
}

/** @param {Lane} lane */
export function laneName({ source, target }) {
  return `${source} – ${target}`;
}
