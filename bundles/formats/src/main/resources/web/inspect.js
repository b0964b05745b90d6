const { title, instance, findings } = JSON.parse(document.getElementById("data").textContent);
const COLOURS = { islands: "idle", "one-way-traps": "blocked", "dead-ends": "busy", "close-lanes": "waiting", chokepoints: "loaded", "out-of-range": "blocked", "only-way": "waiting" };
const FIRST_PLACES = 10;
const MORE_PLACES = 200;

/** The vertex that was last clicked in a finding. */
let chosenPlace = null;

const view = new MapView(document.getElementById("map"), instance, (map) => {
  const robots = Object.entries(instance.agent_start).map(([name, start]) => ({ ...instance.agents?.[name], name, position: map.positions.get(start) }));
  map.robots(robots, "idle");
  map.labels(robots.length > 150 ? [] : robots, "ink");
  // A place may have several faults, so each kind has its own size of mark.
  for (const [number, finding] of findings.entries()) {
    if (!finding.hidden) map.marks(finding.vertices, COLOURS[finding.kind] ?? "ink", 2 * number);
  }
  if (chosenPlace !== null) map.marks([chosenPlace], "ink", 2 * findings.length + 4);
});

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function addPlace(list, vertex) {
  const stations = view.stationsAt(vertex);
  const onclick = () => {
    chosenPlace = vertex;
    view.centreOn(view.positions.get(vertex));
  };
  add(add(list, "li"), "button", { className: "link", textContent: stations.length ? `${stations.join(", ")} (${vertex})` : vertex, onclick });
}

/** Lists the first of the vertices, and offers the rest. */
function addPlaces(parent, vertices) {
  const list = add(parent, "ul");
  const more = add(parent, "button", { onclick: () => extend(MORE_PLACES) });
  const extend = (count) => {
    for (const vertex of vertices.slice(list.childElementCount, list.childElementCount + count)) addPlace(list, vertex);
    const left = vertices.length - list.childElementCount;
    Object.assign(more, { hidden: left === 0, textContent: `Show more (${left} left)` });
  };
  extend(FIRST_PLACES);
}

function addFinding(parent, finding) {
  const section = add(parent, "section");
  section.style.setProperty("--mark", `var(--${COLOURS[finding.kind] ?? "ink"})`);
  const label = add(section, "label");
  const onchange = ({ target }) => {
    finding.hidden = !target.checked;
    view.draw();
  };
  add(label, "input", { type: "checkbox", checked: true, hidden: finding.vertices.length === 0, onchange });
  label.append(" ", finding.message);
  const byFloor = new Map(view.floors.map((floor) => [floor, []]));
  for (const vertex of finding.vertices) byFloor.get(view.positions.get(vertex).floor).push(vertex);
  for (const [floor, vertices] of [...byFloor].filter(([, own]) => own.length > 0)) {
    if (floor || byFloor.size > 1) add(section, "h3", { textContent: `${vertices.length} on ${floor ? `floor "${floor}"` : "no floor"}` });
    addPlaces(section, vertices);
  }
}

document.title = document.getElementById("title").textContent = title;
document.getElementById("counts").textContent = `${instance.graph.nodes.length} vertices · ${instance.graph.links.length} edges · radius ${instance.radius} m`;
if (findings.length === 0) document.getElementById("findings").append("Nothing that should cause trouble.");
for (const finding of findings) addFinding(document.getElementById("findings"), finding);
