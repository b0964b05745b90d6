import type { Stop, TaskStatus } from "../common/formats.js";
import type { Robot } from "../desk/types.js";
import type { Figure } from "../map/types.js";

/** A task of the instance, with its outcome in the plan. */
export interface ReplayedTask {
  name: string;
  status: TaskStatus;
  agent?: string;
  reason?: string;
  priority?: number;
  stops: Stop[];
  /** When each stop was begun. */
  times: number[];
  release: number;
  /** When it was released and all the tasks in `after` were completed. */
  ready: number;
  after: string[];
  /** Infinite if it has none. */
  deadline: number;
  /** Infinite if it was not completed. */
  end: number;
}

/** A robot on the map. What the lists add is worked out only if they are shown. */
export interface ReplayedFigure extends Figure {
  activity(): Pick<Robot, "state" | "cause" | "job" | "chain">;
}
