export interface Report {
  title: string;
  sections: Section[];
}

export interface Section {
  title: string;
  notes: string[];
  columns: string[];
  rows: Cell[][];
  charts: ChartColumns[];
}

/** A number that is not finite is null. */
export type Cell = string | number | null;

/** A chart's title, and the names of the columns that it plots. */
export type ChartColumns = [title: string, x: string, y: string, series: string];
