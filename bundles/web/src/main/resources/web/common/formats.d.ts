// What the pages read of the instance and plan formats, as CPLP writes them.

export interface Instance {
  radius: number;
  graph: { nodes: Vertex[]; links: Lane[]; stations?: Record<string, string> };
  agent_start: Record<string, string>;
  types?: Record<string, RobotType>;
  agents?: Record<string, RobotTraits>;
  blocks?: { vertices: string[]; links: [string, string][] }[];
  lifts?: { id: string; vertices: string[] }[];
  tasks: (Visit | InstanceJob)[];
}

export interface Vertex {
  id: string;
  pos: [x: number, y: number];
  floor?: string;
  bend?: boolean;
  charger?: boolean;
  parking?: boolean;
}

export interface Lane {
  source: string;
  target: string;
}

export interface RobotType {
  radius: number;
  turnSpeed?: number;
  battery?: { range: number; chargeSeconds: number };
}

/** A robot's type, and how it starts. */
export interface RobotTraits {
  type?: string;
  heading?: number;
  charge?: number;
}

export interface Stop {
  vertex: string;
  station?: string;
  dwell?: number;
}

export type Visit = [vertex: string, release: number, station?: string];

export interface InstanceJob {
  id?: string;
  release: number;
  stops: Stop[];
  after?: string[];
  deadline?: number;
  priority?: number;
}

export type Waypoint = [vertex: string, time: number];

export type TaskStatus = "open" | "blocked" | "completed" | "cancelled";

export interface Plan {
  agents: Record<string, Waypoint[]>;
  present?: Record<string, [from: number, until: number | null]>;
  /** The outcome of each of the instance's tasks. `stops` has the time at which each was begun. */
  tasks: { status: TaskStatus; agent?: string; stops?: number[]; reason?: string }[];
}
