/** @import { Report } from "./types.js" */
import { add } from "../common/dom.js";
import { openPageData } from "../common/page-data.js";
import { addChart } from "./chart.js";
import { addTable } from "./table.js";

/** @type {Report} */
const report = openPageData();

for (const section of report.sections) {
  const parent = add(document.body, "section");
  add(parent, "h2", { textContent: section.title });
  for (const note of section.notes) add(parent, "p", { textContent: note });
  const charts = add(parent, "div", { className: "charts" });
  for (const chart of section.charts) addChart(charts, section, chart);
  addTable(parent, section);
}
