const h = preact.h;

/** What the operator is looking at, on the live page and in a replay. */
class Desk {
  tab = "Jobs";
  jobSearch = "";
  jobFilter = "";
  robotSearch = "";

  /** The id of the chosen job, and the name of the chosen robot. At most one is set. */
  job = "";
  robot = "";
  following = false;
  layers = { routes: true, names: true, heat: false };

  /** While the pointer or the focus is in a list, its rows keep their places. */
  holdsStill = false;

  constructor(onChange) {
    this.onChange = onChange;
  }

  set(changes) {
    Object.assign(this, { holdsStill: false }, changes);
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

  /** The control that had the focus is gone, and a keyboard would have to begin again from the top. */
  #moveFocus() {
    document.getElementById("panel").focus();
  }
}

/** `tabs` maps each tab's name to a function that gives its content. `counts` may have a number to show beside a name. */
function Tabs({ desk, tabs, counts = {} }) {
  const names = Object.keys(tabs);
  const onKeyDown = ({ key }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!step) return;
    desk.set({ tab: names.at((names.indexOf(desk.tab) + step) % names.length) });
    document.getElementById(`tab-${desk.tab}`).focus();
  };
  const tab = (name) =>
    h("button", { id: `tab-${name}`, role: "tab", "aria-selected": name === desk.tab, tabIndex: name === desk.tab ? 0 : -1, onClick: () => desk.set({ tab: name }) },
      name, counts[name] > 0 && h("b", null, ` (${counts[name]})`));
  return [
    h("nav", { role: "tablist", onKeyDown }, names.map(tab)),
    h("section", { id: "panel", role: "tabpanel", tabIndex: -1, "aria-labelledby": `tab-${desk.tab}` }, h("div", { key: desk.tab }, tabs[desk.tab]())),
  ];
}

function Table({ desk, columns, rows, empty }) {
  const hold = (holdsStill) => () => Object.assign(desk, { holdsStill });
  return rows.length === 0
    ? h("p", { class: "hint" }, empty)
    : h("table", { onMouseEnter: hold(true), onMouseLeave: hold(false), onFocusIn: hold(true), onFocusOut: hold(false) },
        h("thead", null, h("tr", null, columns.map((column) => h("th", { scope: "col" }, column)))),
        h("tbody", null, rows.map(([key, ...cells]) => h("tr", { key }, cells.map((cell) => h("td", null, cell))))));
}

/** Shows `[name, value]` pairs, leaving out those with no value. */
function Facts({ facts }) {
  return h("dl", null, facts.filter(([, value]) => value || value === 0).map(([name, value]) => [h("dt", null, name), h("dd", null, value)]));
}

function link(text, onClick) {
  return text && h("button", { type: "button", class: "link", onClick }, text);
}

function checkbox(label, checked, onChange) {
  return h("label", { class: "check" }, h("input", { type: "checkbox", checked, onChange: (event) => onChange(event.target.checked) }), label);
}

function searchField(label, value, onInput) {
  return h("input", { type: "search", "aria-label": label, placeholder: label, value, onInput: (event) => onInput(event.target.value) });
}

function matches(search, ...texts) {
  return texts.some((text) => text?.toLowerCase().includes(search.toLowerCase()));
}

function lengthOfTime(seconds) {
  if (seconds < 100) return `${Math.round(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

function fromNow(time, now) {
  if (!Number.isFinite(time)) return "";
  return time > now ? `in ${lengthOfTime(time - now)}` : `${lengthOfTime(now - time)} ago`;
}

/** Keeps the order of the rows that are shown while the desk holds still, and takes their latest content. */
function steadied(desk, shown, latest, keyOf) {
  if (!desk.holdsStill) return latest;
  const byKey = new Map(latest.map((row) => [keyOf(row), row]));
  return shown.map((row) => byKey.get(keyOf(row)) ?? row);
}
