// What the live page reads of the service's replies. The service's openapi.json describes them.

import type { Lane, Stop, TaskStatus, Waypoint } from "../../common/formats.js";

export interface Warned {
  warnings?: string[];
}

export interface Status {
  time: number;
  at: string;
  timeScale: number;
  paused: boolean;
  stopped: boolean;
  agents: number;
  completed: number;
  underWay: number;
  waiting: number;
  blocked: number;
  calls: number;
  serviceMean: number | null;
  planningSeconds: number | null;
  method: PlanningMethod;
}

/** The name and the reason are empty before the first call. */
export interface PlanningMethod {
  name: string;
  reason: string;
  /** What is off at this site, and why. */
  limits: { feature: string; reason: string }[];
}

export interface Snapshot {
  agents: Agent[];
  tasks: Task[];
  conditions: Condition[];
  closed: Lane[];
  map: number;
  mayChange: boolean;
  lastEventId: number;
}

export interface Agent {
  name: string;
  type?: string;
  leaves: number | null;
  path: Waypoint[];
}

export interface Condition {
  agent: string;
  heading: number | null;
  charge: number;
  time: number;
}

export interface Task extends Warned {
  id: string;
  version: string;
  status: TaskStatus;
  stops: Stop[];
  /** The robot that it must be given to. */
  agent?: string;
  servedBy?: string;
  robot?: string;
  priority?: number;
  reason?: string;
  waitsFor?: string;
  submittedAt?: string;
  release: number;
  releaseAt?: string;
  deadline?: number;
  deadlineAt?: string;
  stopTimes: number[];
  stopsAt?: (string | null)[];
  expectedStops?: number[];
  finished?: number;
  finishedAt?: string;
  expectedFinish?: number | null;
  expectedFinishAt?: string;
}

export interface TaskList {
  tasks: Task[];
  next: number | null;
}

export type SiteEvent =
  | { type: "plan" | "tentative"; data: { agent: string; waypoints: Waypoint[] } }
  | { type: "task"; data: Task }
  | { type: "condition"; data: Condition }
  | { type: "agent-joined"; data: Agent }
  | { type: "agent-retired"; data: { name: string; leaves: number } }
  | { type: "agent-renamed"; data: { name: string } }
  | { type: "closures"; data: { closed: Lane[] } }
  | { type: "notice"; data: { message: string; at: string } }
  | { type: "reset" | "map"; data: unknown };

export interface Robots {
  byPrecedence: boolean;
  robots: RobotStatus[];
}

export interface RobotStatus {
  name: string;
  /** Why it is halted; empty if it is not. */
  reason: string;
  position?: [x: number, y: number];
  floor?: string;
  itinerary?: { origin: string; onFloor: boolean; base: Step[]; horizon: Step[] };
}

export type Step = [
  kind: "move" | "pick" | "drop" | "wait" | "action" | "turn" | "charge",
  vertex: string,
];

export interface Alert {
  kind: "service" | "halted" | "low-charge" | "blocked" | "late";
  message: string;
  robot?: string;
  job?: string;
  at?: string;
}

export interface Service {
  kind: string;
  name: string;
  active: boolean;
  fault: string;
}

export interface AuditRecord {
  id: number;
  date: string;
  who: string;
  what: string;
}

export interface Effect extends Warned {
  effectiveAt: number;
}

export interface SheetOutcome extends Warned {
  created: number;
  known: number;
  conflicts: number;
  zone: string;
  rows: SheetRow[];
}

export interface SheetRow {
  line: number;
  outcome: "new" | "known" | "conflict";
  overdue: boolean;
  id?: string;
  stops: Stop[];
  agent?: string;
  priority?: number;
  releaseAt?: string;
  deadlineAt?: string;
}

/** Each list may be cut short, so it has a count too. */
export interface MapChange extends Warned {
  map: number;
  version: string;
  differences: string[];
  differenceCount: number;
  jobEffects: { id: string; effect: string }[];
  jobCount: number;
  robots: string[];
  robotCount: number;
  obstacles: string[];
  obstacleCount: number;
}
