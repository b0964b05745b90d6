import type * as library from "chart.js";

declare global {
  var Chart: typeof library.Chart;
}
