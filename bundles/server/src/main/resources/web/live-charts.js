/** Throughput, service time and call time over the last minutes, from differences of the totals. */
class LiveCharts {
  static #POINTS = 240;
  static #WINDOW = 20;
  #totals = [];

  #parent = document.createElement("div");

  /** Puts the charts into an element. They go on collecting while they are not shown. */
  mount = (element) => element?.append(this.#parent);

  constructor() {
    const style = getComputedStyle(document.body);
    Chart.defaults.color = style.getPropertyValue("--faint");
    /** @type {[string, string, (now: any, then: any) => number][]} */
    const figures = [
      ["Throughput (tasks/min)", "--loaded", (now, then) => (60 * (now.completed - then.completed)) / (now.time - then.time)],
      ["Service time (s)", "--waiting", (now, then) => (now.serviceMean * now.completed - then.serviceMean * then.completed) / (now.completed - then.completed)],
      ["Call time (ms)", "--busy", (now, then) => (1000 * (now.planningSeconds - then.planningSeconds)) / (now.calls - then.calls)],
    ];
    this.charts = figures.map(([title, colour, figure]) => {
      const canvas = this.#parent.appendChild(document.createElement("figure")).appendChild(document.createElement("canvas"));
      Object.assign(canvas, { role: "img", ariaLabel: title });
      const chart = new Chart(canvas, {
        type: "line",
        data: { datasets: [{ data: [], borderColor: style.getPropertyValue(colour), borderWidth: 2, pointRadius: 0 }] },
        options: {
          animation: false,
          maintainAspectRatio: false,
          plugins: { legend: { display: false }, title: { display: true, text: title, padding: 2 } },
          scales: { x: { type: "linear", bounds: "data", ticks: { maxTicksLimit: 5, includeBounds: false } }, y: { beginAtZero: true, ticks: { maxTicksLimit: 4 } } },
        },
      });
      return { chart, figure };
    });
  }

  add(status) {
    // The totals of calls begin again when the service does.
    if (status.calls < this.#totals.at(-1)?.calls) this.#totals = [];
    this.#totals = [...this.#totals.slice(-LiveCharts.#WINDOW), status];
    for (const { chart, figure } of this.charts) {
      const value = figure(status, this.#totals[0]);
      const points = chart.data.datasets[0].data;
      if (Number.isFinite(value)) points.push({ x: status.time, y: value });
      if (points.length > LiveCharts.#POINTS) points.shift();
      if (this.#parent.isConnected) chart.update();
    }
  }
}
