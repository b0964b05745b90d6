/** @import { ChartColumns, Section } from "./types.js" */
import { add } from "../common/dom.js";
import { Chart } from "../lib/chart.js";

const PALETTE = [
  "#1f6fd0",
  "#d97a06",
  "#12855b",
  "#d02b36",
  "#8250c4",
  "#8d96a5",
  "#0aa2b5",
  "#9a6b3c",
];

/**
 * Plots lines over a column of numbers, and bars over any other.
 * @param {HTMLElement} parent
 * @param {Section} section
 * @param {ChartColumns} chart
 */
export function addChart(parent, { columns, rows }, [title, ...plotted]) {
  const [x, y, series] = plotted.map((column) => columns.indexOf(column));
  const numeric = rows.every((row) => typeof row[x] === "number");
  const datasets = [...new Set(rows.map((row) => row[series]))].map((label, number) => ({
    label: `${label}`,
    data: rows.filter((row) => row[series] === label).map((row) => ({ x: row[x], y: row[y] })),
    borderColor: PALETTE[number % PALETTE.length],
    backgroundColor: PALETTE[number % PALETTE.length],
    borderWidth: 2,
  }));
  const axis = (/** @type {string} */ text) => ({
    title: { display: true, text },
    beginAtZero: true,
  });
  new Chart(add(add(parent, "figure"), "canvas"), {
    type: numeric ? "line" : "bar",
    data: { datasets },
    options: {
      animation: false,
      maintainAspectRatio: false,
      plugins: {
        title: { display: true, text: title },
        legend: { position: "bottom", labels: { boxWidth: 12 } },
      },
      scales: {
        x: { ...axis(plotted[0]), type: numeric ? "linear" : "category" },
        y: axis(plotted[1]),
      },
    },
  });
}
