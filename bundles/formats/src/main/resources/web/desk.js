/** What the operator is looking at, on the live page and in a replay. The page's address keeps it across a reload. */
class Desk {
  static #PAGE = 100;
  static #IN_ADDRESS = { tab: "Jobs", job: "", robot: "", jobSearch: "", jobFilter: "", robotSearch: "", time: "" };

  tab = "Jobs";
  jobSearch = "";
  jobFilter = "";
  robotSearch = "";

  /** The id of the chosen job, and the name of the chosen robot. At most one is set. */
  job = "";
  robot = "";

  /** Where a replay was paused, in seconds; empty while it plays. */
  time = "";
  following = false;
  layers = { routes: true, names: true, heat: false };
  #rows = new Map();
  #tabs;

  /** `tabs` has the names of the page's tabs. */
  constructor(tabs, onChange) {
    this.#tabs = tabs;
    this.onChange = onChange;
    this.#readAddress();
    addEventListener("hashchange", () => {
      this.#readAddress();
      onChange();
    });
  }

  set(changes) {
    Object.assign(this, changes);
    const kept = Object.entries(Desk.#IN_ADDRESS).flatMap(([key, usual]) => (this[key] === usual ? [] : [[key, this[key]]]));
    const hash = `${new URLSearchParams(kept)}`;
    if (hash !== location.hash.slice(1)) history.replaceState(null, "", `#${hash}`);
    this.onChange();
  }

  chooseJob(job) {
    this.set({ tab: "Jobs", job, robot: "", following: job !== "" });
    this.#moveFocus();
  }

  chooseRobot(robot) {
    this.set({ tab: "Robots", robot, job: "", following: robot !== "" });
    this.#moveFocus();
  }

  /** Returns how many rows of the named list are wanted. */
  rowsOf(list) {
    return this.#rows.get(list) ?? Desk.#PAGE;
  }

  showMore(list) {
    this.#rows.set(list, this.rowsOf(list) + Desk.#PAGE);
    this.onChange();
  }

  #readAddress() {
    const given = new URLSearchParams(location.hash.slice(1));
    for (const [key, usual] of Object.entries(Desk.#IN_ADDRESS)) this[key] = given.get(key) ?? usual;
    if (!this.#tabs.includes(this.tab)) this.tab = "Jobs";
    this.following = Boolean(this.job || this.robot);
  }

  /** The control that had the focus is gone, and a keyboard would have to begin again from the top. */
  #moveFocus() {
    const panel = document.getElementById("panel");
    panel?.focus();
    panel?.scrollTo(0, 0);
  }
}
