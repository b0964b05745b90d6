/** @import { Instance } from "../common/formats.js" */
/** @import { Finding } from "./findings.js" */
import { element } from "../common/dom.js";
import { openPageData } from "../common/page-data.js";
import { CROWD, drawLabels } from "../map/labels.js";
import { MapView } from "../map/map-view.js";
import { drawRobots } from "../map/robots.js";
import { Findings } from "./findings.js";

/** @type {{ title: string, instance: Instance, findings: Finding[] }} */
const { instance, findings: found } = openPageData();

const findings = new Findings(found);

export const view = new MapView(element("map", HTMLCanvasElement), instance, (surface) => {
  const robots = Object.entries(instance.agent_start).map(([name, start]) => ({
    ...instance.agents?.[name],
    name,
    position: surface.roadmap.positionOf(start),
  }));
  drawRobots(surface, robots, "idle");
  drawLabels(surface, robots.length > CROWD ? [] : robots, "robots");
  findings.draw(surface);
});

const { nodes, links } = instance.graph;
element("counts", HTMLElement).textContent =
  `${nodes.length} vertices · ${links.length} edges · radius ${instance.radius} m`;
findings.list(element("findings", HTMLElement), view);
