/** What an operator can ask of the service. Each request says how it went. */
class LiveActions {
  /** Milliseconds after which a request is given up, and after which the operator is warned that a stop has no answer yet. */
  static #PATIENCE = 30_000;
  static #STOP_PATIENCE = 3000;

  /** The jobs that were submitted from this page, and are not finished. */
  ownJobs = new Set();
  #underWay = new Set();

  /** The latest urgent request of each subject. Only its outcome is told. */
  #latest = new Map();

  /** @param {LiveState} state @param {LiveMessages} messages */
  constructor(state, messages, onChange) {
    this.state = state;
    this.requests = state.requests;
    this.messages = messages;
    this.onChange = onChange;
  }

  isBusy(subject) {
    return this.#underWay.has(subject);
  }

  /**
   * Runs the action, which may give good news, unless one of the same subject is under way. `failure` begins the
   * refusal, which replaces the last one of that subject.
   */
  async attempt(subject, failure, action) {
    if (this.isBusy(subject)) return;
    this.#underWay.add(subject);
    this.messages.refusals.delete(subject);
    this.onChange();
    await action().then((said) => this.messages.say(said ?? ""), (error) => this.messages.refuse(subject, `${failure}: ${error.message}`));
    this.#underWay.delete(subject);
    this.onChange();
  }

  async send(method, path, body, headers = {}) {
    return this.#tellWarnings(await this.requests.send(method, path, this.#options(body, headers)));
  }

  /**
   * Returns what to tell the operator. A job that got no clear answer keeps its key, across a reload too, so that
   * sending it again makes no second one.
   */
  async submit(job) {
    const item = `unanswered ${JSON.stringify(job)}`;
    const key = sessionStorage.getItem(item) ?? newRequestKey();
    sessionStorage.setItem(item, key);
    try {
      const reply = await this.requests.open("POST", "api/tasks", this.#options(job, { "Idempotency-Key": key }));
      const { id } = this.#tellWarnings(await LiveRequests.read(reply));
      sessionStorage.removeItem(item);
      this.ownJobs.add(id);
      return reply.status === 201 ? `${id} is submitted.` : `${id} had been submitted already. No second job is made.`;
    } catch (error) {
      if (!error.isInDoubt) sessionStorage.removeItem(item);
      return adviseRepeating(error);
    }
  }

  cancel(id) {
    if (confirm(`Cancel job ${id}?`)) this.attempt(`job ${id}`, `Cancelling ${id} failed`, () => this.send("DELETE", jobPath(id)).then(() => `${id} is cancelled.`));
  }

  setStopped(stopped) {
    const what = stopped ? "Stopping the fleet" : "Resuming the fleet";
    this.#urge("fleet", what, stopped, async () => {
      const { effectiveAt } = await this.send("POST", stopped ? "api/fleet/stop" : "api/fleet/resume");
      if (!stopped) return "The fleet goes on.";
      return `The fleet is stopping.${this.state.connected ? ` The last robot should be at rest in ${this.#timeUntil(effectiveAt)}.` : ""}`;
    });
  }

  command(robot, command) {
    const question = {
      done: `The stop that ${robot} stands at will count as served. Has it been done by hand?`,
      free: `Others will drive through the space of ${robot}. Is it off the floor?`,
    }[command];
    if (question && !confirm(question)) return;
    this.#urge(`robot ${robot}`, `The command ${command} for ${robot}`, ["pause", "stop"].includes(command), () =>
      this.send("POST", `api/robots/?id=${encodeURIComponent(robot)}`, { command }).then(() => `${robot} has the command ${command}.`));
  }

  async close(lane) {
    const { effectiveAt } = await this.send("POST", "api/closures", lane);
    return `The lane is closed. The last robot should have left it in ${this.#timeUntil(effectiveAt)}.`;
  }

  reopen(lane) {
    const name = laneName(lane);
    this.attempt(`lane ${name}`, `Reopening ${name} failed`, () => this.send("DELETE", `api/closures?${new URLSearchParams(lane)}`).then(() => `The lane is open: ${name}.`));
  }

  /** A link could not send the token. */
  download(path, download) {
    this.attempt(download, "The download failed", async () => {
      const href = URL.createObjectURL(await (await this.requests.open("GET", path)).blob());
      Object.assign(document.createElement("a"), { href, download }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60000);
    });
  }

  /** Sends a command to robots at once, whatever else is under way. */
  async #urge(subject, what, halts, action) {
    const { messages } = this;
    const warning = halts ? " Robots may still be moving." : "";
    const refuse = (text) => messages.refuse(subject, `${what} ${sentence(text)}${warning}`);
    clearTimeout(this.#latest.get(subject));
    const timer = setTimeout(() => refuse("has had no answer yet"), LiveActions.#STOP_PATIENCE);
    this.#latest.set(subject, timer);
    this.requests.abandonPolls();
    const outcome = action().then((news) => ({ news }), (error) => ({ error }));
    messages.refusals.delete(subject);
    messages.say(`${what} is under way.`);
    const { news, error } = await outcome;
    clearTimeout(timer);
    if (this.#latest.get(subject) !== timer) return;
    if (error) refuse(`failed: ${error.message}`);
    else {
      messages.refusals.delete(subject);
      messages.say(news);
    }
    this.onChange();
  }

  #tellWarnings(reply) {
    for (const warning of reply.warnings ?? []) this.messages.notice(warning, Date.now());
    return reply;
  }

  #options(body, headers) {
    return { body, headers, signal: AbortSignal.timeout(LiveActions.#PATIENCE) };
  }

  #timeUntil(siteTime) {
    return lengthOfTime(Math.max(0, siteTime - this.state.time));
  }
}

/** @returns {never} */
function adviseRepeating(error) {
  throw error.isInDoubt ? new Error(`${sentence(error.message)} It may have been taken. Submit it again: nothing is taken twice.`) : error;
}

function sentence(text) {
  return text.endsWith(".") ? text : `${text}.`;
}

function jobPath(id) {
  return `api/tasks/?id=${encodeURIComponent(id)}`;
}

function laneName({ source, target }) {
  return `${source} – ${target}`;
}
