/** Draws a site's blocks, lifts, chargers and parking places. */
class FacilityLayer {
  constructor({ graph, blocks = [], lifts = [] }) {
    this.blocks = blocks.map(({ vertices, links }) => {
      const inside = new Set(vertices);
      const touching = graph.links.filter(({ source, target }) => inside.has(source) || inside.has(target));
      return [...links, ...touching.map(({ source, target }) => [source, target])];
    });
    const cabins = new Set(lifts.flatMap(({ vertices }) => vertices));
    const signOf = (node) => (cabins.has(node.id) ? "↕" : node.charger ? "+" : node.parking ? "P" : "");
    this.signs = graph.nodes.map((node) => [node.id, signOf(node)]).filter(([, sign]) => sign);
    const entries = [["↕", "lift"], ["+", "charger"], ["P", "parking"]].filter(([sign]) => this.signs.some(([, own]) => own === sign));
    for (const [sign, meaning] of blocks.length ? [...entries, ["▬", "one robot at a time"]] : entries) {
      document.querySelector(".legend")?.append(Object.assign(document.createElement("span"), { className: "sign", textContent: `${sign} ${meaning}` }));
    }
  }

  drawBlocks(map, pen) {
    Object.assign(pen, { strokeStyle: map.colour("block"), lineWidth: Math.max(5, map.radius * map.scale), lineCap: "round" });
    pen.beginPath();
    for (const lane of this.blocks.flat()) {
      const [from, to] = lane.map((id) => map.positions.get(id));
      if (!map.shows(from) && !map.shows(to)) continue;
      pen.moveTo(...map.toScreen(from));
      pen.lineTo(...map.toScreen(to));
    }
    pen.stroke();
  }

  drawPlaces(map, pen) {
    const size = Math.max(4, 1.2 * map.radius * map.scale);
    Object.assign(pen, { strokeStyle: map.colour("faint"), lineWidth: 1, textAlign: "center", textBaseline: "middle", font: `${1.4 * size}px sans-serif` });
    for (const [id, sign] of this.signs.filter(([vertex]) => map.shows(map.positions.get(vertex)))) {
      const [x, y] = map.toScreen(map.positions.get(id));
      pen.fillStyle = map.colour("panel");
      pen.fillRect(x - size, y - size, 2 * size, 2 * size);
      pen.strokeRect(x - size, y - size, 2 * size, 2 * size);
      pen.fillStyle = map.colour("faint");
      pen.fillText(sign, x, y);
    }
  }
}
