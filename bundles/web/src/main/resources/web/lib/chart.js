// The build puts the library beside this file. In that form it needs no other, and sets a global.
import "./chart.umd.js";

export const { Chart } = globalThis;

Chart.defaults.color = getComputedStyle(document.body).getPropertyValue("--faint");
