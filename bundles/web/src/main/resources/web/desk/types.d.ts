// Jobs and robots as the lists show them, on the live page and in a replay.

import type { ComponentChildren } from "preact";
import type { Stop } from "../common/formats.js";

/** A time on the site's clock, which is not finite if it is unknown. Only a live site has dates. */
export interface Moment {
  time: number;
  date?: string | null;
}

/** Puts moments into words. */
export interface Clock {
  brief(moment: Moment): ComponentChildren;
  full(moment: Moment): ComponentChildren;
}

export interface Job {
  id: string;
  status: "waiting" | "under way" | "open" | "blocked" | "completed" | "cancelled";
  stops: (Stop & Moment)[];
  robot?: string;
  priority?: number;
  submitted?: Moment;
  release: Moment;
  deadline: Moment;
  finish: Moment;
  reason?: string;
  waitsFor?: string;
}

export type RobotState =
  "driving" | "riding a lift" | "serving" | "turning" | "charging" | "waiting" | "idle" | "halted";

export interface Robot {
  name: string;
  type?: string;
  state: RobotState;
  cause?: string;
  /** The robot that it waits for, the one which that waits for, and so on. */
  chain: string[];
  job?: string;
  charge?: number | null;
}
