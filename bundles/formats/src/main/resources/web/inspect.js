const { title, instance, findings } = JSON.parse(document.getElementById("data").textContent);
const COLOURS = { islands: "idle", "one-way-traps": "blocked", "dead-ends": "busy", "close-lanes": "waiting", chokepoints: "loaded", "out-of-range": "blocked", "only-way": "waiting" };
const MAX_LABELS = 150;
const places = instance.graph.nodes.filter((node) => !node.bend);

const view = new MapView(document.getElementById("map"), instance, (map) => {
  map.robots(Object.entries(instance.agent_start).map(([name, start]) => ({ ...instance.agents?.[name], name, position: map.positions.get(start) })), "idle");
  // A place may have several faults, so each kind has its own size of mark.
  findings.forEach((finding, number) => finding.hidden || map.marks(finding.vertices, COLOURS[finding.kind] ?? "ink", 2 * number));
  const visible = places
    .filter((node) => map.shows(map.positions.get(node.id)))
    .map((node) => [node.id, ...map.toScreen(node.pos)])
    .filter(([, x, y]) => x > 0 && y > 0 && x < map.width && y < map.height);
  if (visible.length > MAX_LABELS) return;
  Object.assign(map.pen, { fillStyle: map.colour("faint"), textAlign: "left", textBaseline: "bottom", font: "11px sans-serif" });
  for (const [name, x, y] of visible) map.pen.fillText(name, x + 8, y - 6);
});

document.title = document.getElementById("title").textContent = title;
document.getElementById("counts").value = `${instance.graph.nodes.length} vertices · ${instance.graph.links.length} edges · radius ${instance.radius} m`;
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
