/** What an operator can ask of the service. Each request says how it went, and only one is under way at a time. */
class LiveActions {
  message = { text: "", failed: false };
  busy = false;

  /** The jobs that were submitted from this page, and are not finished. */
  ownJobs = new Set();

  /** @param {LiveState} state */
  constructor(state, onChange) {
    this.state = state;
    this.onChange = onChange;
  }

  say(text, failed = false) {
    this.message = { text, failed };
    this.onChange();
  }

  /** Runs the action, which may give a message. An urgent one does not wait its turn. */
  async attempt(action, urgent = false) {
    if (this.busy && !urgent) return;
    this.busy = true;
    this.onChange();
    const [text, failed] = await action().then((said) => [said ?? "", false], (error) => [error.message, true]);
    this.busy = false;
    this.say(text, failed);
  }

  async send(method, path, body) {
    return (await this.state.request(method, path, body)).json();
  }

  async submit(job) {
    const { id } = await this.send("POST", "api/tasks", job);
    this.ownJobs.add(id);
    return id;
  }

  cancel(id) {
    if (confirm(`Cancel job ${id}?`)) this.attempt(() => this.send("DELETE", jobPath(id)).then(() => `${id} is cancelled.`));
  }

  amend(id, change) {
    this.attempt(() => this.send("PATCH", jobPath(id), change).then(() => `${id} is changed.`));
  }

  setStopped(stopped) {
    this.attempt(async () => {
      const { effectiveAt } = await this.send("POST", stopped ? "api/fleet/stop" : "api/fleet/resume");
      return stopped ? `The fleet is stopping. The last robot should be at rest in ${lengthOfTime(Math.max(0, effectiveAt - this.state.time))}.` : "The fleet goes on.";
    }, true);
  }

  command(robot, command) {
    const question = {
      done: `The stop that ${robot} stands at will count as served. Has it been done by hand?`,
      free: `Others will drive through the space of ${robot}. Is it off the floor?`,
    }[command];
    if (question && !confirm(question)) return;
    this.attempt(() => this.send("POST", `api/robots/?id=${encodeURIComponent(robot)}`, { command }).then(() => `${robot} has the command ${command}.`), true);
  }

  async setClosed(lane, closed) {
    const { effectiveAt } = await (closed ? this.send("POST", "api/closures", lane) : this.send("DELETE", `api/closures?${new URLSearchParams(lane)}`));
    return closed ? `The lane is closed. The last robot should have left it in ${lengthOfTime(Math.max(0, effectiveAt - this.state.time))}.` : "The lane is open.";
  }

  uploadSheet(file, timeNow) {
    this.attempt(async () => {
      const { created, warnings = [] } = await this.send("POST", `api/tasks/sheet${timeNow ? `?now=${encodeURIComponent(timeNow)}` : ""}`, file);
      return [`${created} new jobs are submitted.`, ...warnings].join(" ");
    });
  }

  /** A link could not send the token. */
  download(path, download) {
    this.attempt(async () => {
      const href = URL.createObjectURL(await (await this.state.request("GET", path)).blob());
      Object.assign(document.createElement("a"), { href, download }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60000);
    });
  }
}

function jobPath(id) {
  return `api/tasks/?id=${encodeURIComponent(id)}`;
}
