const report = JSON.parse(document.getElementById("data").textContent);
const PALETTE = ["#1f6fd0", "#d97a06", "#12855b", "#d02b36", "#8250c4", "#8d96a5", "#0aa2b5", "#9a6b3c"];

function add(parent, tag, text = "") {
  return Object.assign(parent.appendChild(document.createElement(tag)), { textContent: text });
}

function addChart(parent, section, [title, ...columns]) {
  const [x, y, series] = columns.map((column) => section.columns.indexOf(column));
  const numeric = section.rows.every((row) => typeof row[x] === "number");
  const datasets = [...new Set(section.rows.map((row) => row[series]))].map((label, number) => ({
    label,
    data: section.rows.filter((row) => row[series] === label).map((row) => ({ x: row[x], y: row[y] })),
    borderColor: PALETTE[number % PALETTE.length],
    backgroundColor: PALETTE[number % PALETTE.length],
    borderWidth: 2,
  }));
  const axis = (text) => ({ title: { display: true, text }, beginAtZero: true });
  new Chart(add(add(parent, "figure"), "canvas"), {
    type: numeric ? "line" : "bar",
    data: { datasets },
    options: {
      animation: false,
      maintainAspectRatio: false,
      plugins: { title: { display: true, text: title }, legend: { position: "bottom", labels: { boxWidth: 12 } } },
      scales: { x: { ...axis(columns[0]), type: numeric ? "linear" : "category" }, y: axis(columns[1]) },
    },
  });
}

function addTable(parent, { columns, rows }) {
  const details = Object.assign(add(parent, "details"), { open: rows.length <= 20 });
  add(details, "summary", "Table");
  const table = add(details, "table");
  const show = (value) => (typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(4)) : value ?? "");
  const head = add(table, "tr");
  for (const column of columns) add(head, "th", column);
  for (const row of rows) {
    const line = add(table, "tr");
    for (const value of row) add(line, "td", show(value));
  }
}

Chart.defaults.color = getComputedStyle(document.body).getPropertyValue("--faint");
document.title = document.getElementById("title").textContent = report.title;
for (const section of report.sections) {
  const element = add(document.body, "section");
  add(element, "h2", section.title);
  for (const note of section.notes) add(element, "p", note);
  const charts = Object.assign(add(element, "div"), { className: "charts" });
  for (const chart of section.charts) addChart(charts, section, chart);
  addTable(element, section);
}
