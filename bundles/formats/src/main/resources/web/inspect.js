const { title, instance, findings } = JSON.parse(document.getElementById("data").textContent);
const COLOURS = { islands: "idle", "one-way-traps": "blocked", "dead-ends": "busy", "close-lanes": "waiting", chokepoints: "loaded", "out-of-range": "blocked", "only-way": "waiting" };

const view = new MapView(document.getElementById("map"), instance, (map) => {
  const robots = Object.entries(instance.agent_start).map(([name, start]) => ({ ...instance.agents?.[name], name, position: map.positions.get(start) }));
  map.robots(robots, "idle");
  map.labels(robots.length > 150 ? [] : robots, "ink");
  // A place may have several faults, so each kind has its own size of mark.
  for (const [number, finding] of findings.entries()) {
    if (!finding.hidden) map.marks(finding.vertices, COLOURS[finding.kind] ?? "ink", 2 * number);
  }
});

document.title = document.getElementById("title").textContent = title;
document.getElementById("counts").textContent = `${instance.graph.nodes.length} vertices · ${instance.graph.links.length} edges · radius ${instance.radius} m`;
const list = document.getElementById("findings");
if (findings.length === 0) list.append("Nothing that should cause trouble.");
for (const finding of findings) {
  const label = list.appendChild(document.createElement("label"));
  label.style.setProperty("--mark", `var(--${COLOURS[finding.kind] ?? "ink"})`);
  const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: true, hidden: finding.vertices.length === 0 });
  box.addEventListener("change", () => {
    finding.hidden = !box.checked;
    view.draw();
  });
  label.append(box, " ", finding.message);
}
