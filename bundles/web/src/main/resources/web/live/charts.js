/** @import { Point } from "chart.js" */
/** @import { Status } from "./service/replies.js" */
import { add, create } from "../common/dom.js";
import { Chart } from "../lib/chart.js";

const MAX_POINTS = 240;

/** A point compares the newest status with the one this many before it. */
const SPAN = 20;

/** @type {{ title: string, colour: string, figure: (now: Status, then: Status) => number }[]} */
const FIGURES = [
  {
    title: "Throughput (tasks/min)",
    colour: "--loaded",
    figure: (now, then) => (60 * (now.completed - then.completed)) / (now.time - then.time),
  },
  {
    title: "Service time (s)",
    colour: "--waiting",
    figure: (now, then) =>
      (serviceSeconds(now) - serviceSeconds(then)) / (now.completed - then.completed),
  },
  {
    title: "Call time (ms)",
    colour: "--busy",
    figure: (now, then) =>
      (1000 * ((now.planningSeconds ?? 0) - (then.planningSeconds ?? 0))) /
      (now.calls - then.calls),
  },
];

/** Throughput, service time and call time over the last minutes, from differences of the totals. */
export class LiveCharts {
  /** @type {Status[]} */
  #totals = [];
  #parent = create("div");
  #charts = FIGURES.map(({ title, colour, figure }) => ({
    chart: addChart(this.#parent, title, colour),
    figure,
  }));

  /**
   * Puts the charts into an element. They go on collecting while they are not shown.
   * @param {Element | null} element
   */
  mount = (element) => element?.append(this.#parent);

  /** @param {Status} status */
  add(status) {
    // The totals of calls begin again when the service does.
    if (status.calls < (this.#totals.at(-1)?.calls ?? 0)) this.#totals = [];
    this.#totals = [...this.#totals.slice(-SPAN), status];
    for (const { chart, figure } of this.#charts) {
      const value = figure(status, this.#totals[0]);
      const points = chart.data.datasets[0].data;
      if (Number.isFinite(value)) points.push({ x: status.time, y: value });
      if (points.length > MAX_POINTS) points.shift();
      if (this.#parent.isConnected) chart.update();
    }
  }
}

/** @param {Status} status */
function serviceSeconds({ serviceMean, completed }) {
  return (serviceMean ?? 0) * completed;
}

/**
 * @param {Element} parent
 * @param {string} title
 * @param {string} colour
 */
function addChart(parent, title, colour) {
  /** @type {Point[]} */
  const data = [];
  const borderColor = getComputedStyle(document.body).getPropertyValue(colour);
  return new Chart(add(add(parent, "figure"), "canvas", { role: "img", ariaLabel: title }), {
    type: "line",
    data: { datasets: [{ data, borderColor, borderWidth: 2, pointRadius: 0 }] },
    options: {
      animation: false,
      maintainAspectRatio: false,
      plugins: { legend: { display: false }, title: { display: true, text: title, padding: 2 } },
      scales: {
        x: { type: "linear", bounds: "data", ticks: { maxTicksLimit: 5, includeBounds: false } },
        y: { beginAtZero: true, ticks: { maxTicksLimit: 4 } },
      },
    },
  });
}
