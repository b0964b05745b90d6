const ROWS = 100;

/** What the page's address keeps, each with the value that needs no mention. */
const IN_ADDRESS = /** @type {const} */ ([
  ["tab", "Jobs"],
  ["job", ""],
  ["robot", ""],
  ["jobSearch", ""],
  ["jobFilter", ""],
  ["robotSearch", ""],
  ["time", ""],
]);

/**
 * What the operator is looking at, on the live page and in a replay. The page's address keeps it
 * across a reload.
 */
export class Desk {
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

  /** @type {Map<string, number>} */
  #rows = new Map();
  #tabs;

  /**
   * @param {string[]} tabs the names of the page's tabs
   * @param {() => void} onChange
   */
  constructor(tabs, onChange) {
    this.#tabs = tabs;
    this.onChange = onChange;
    this.#readAddress();
    addEventListener("hashchange", () => {
      this.#readAddress();
      onChange();
    });
  }

  /** @param {Partial<Pick<Desk, (typeof IN_ADDRESS)[number][0] | "following" | "layers">>} changes */
  set(changes) {
    Object.assign(this, changes);
    const kept = IN_ADDRESS.flatMap(([key, usual]) =>
      this[key] === usual ? [] : [[key, this[key]]],
    );
    const hash = `${new URLSearchParams(kept)}`;
    if (hash !== location.hash.slice(1)) history.replaceState(null, "", `#${hash}`);
    this.onChange();
  }

  /** @param {string} job */
  chooseJob(job) {
    this.set({ tab: "Jobs", job, robot: "", following: job !== "" });
    this.#moveFocus();
  }

  /** @param {string} robot */
  chooseRobot(robot) {
    this.set({ tab: "Robots", robot, job: "", following: robot !== "" });
    this.#moveFocus();
  }

  /**
   * Returns how many rows of the named list are wanted.
   * @param {string} list
   */
  rowsOf(list) {
    return this.#rows.get(list) ?? ROWS;
  }

  /** @param {string} list */
  showMore(list) {
    this.#rows.set(list, this.rowsOf(list) + ROWS);
    this.onChange();
  }

  #readAddress() {
    const given = new URLSearchParams(location.hash.slice(1));
    for (const [key, usual] of IN_ADDRESS) this[key] = given.get(key) ?? usual;
    if (!this.#tabs.includes(this.tab)) this.tab = "Jobs";
    this.following = Boolean(this.job || this.robot);
  }

  /** The control that had the focus is gone, and a keyboard would have to begin again at the top. */
  #moveFocus() {
    const panel = document.getElementById("panel");
    panel?.focus();
    panel?.scrollTo(0, 0);
  }
}
