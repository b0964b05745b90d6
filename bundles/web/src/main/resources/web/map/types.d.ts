import type { Roadmap } from "./roadmap.js";
import type { Viewport } from "./viewport.js";

/** Metres east and north. A point that names no floor is on all. */
export type Point = [x: number, y: number] & { floor?: string };

/** A place on the canvas, from its top left corner. */
export type Pixel = [x: number, y: number];

/** The colours that page.css defines. */
export type Colour =
  RobotGroup | "waiting" | "paper" | "panel" | "ink" | "faint" | "lane" | "block";

/** Each group of robots has its own colour and shape. */
export type RobotGroup = "idle" | "busy" | "loaded" | "blocked";

/** All that is needed to draw on the map. */
export interface Surface {
  pen: CanvasRenderingContext2D;
  roadmap: Roadmap;
  viewport: Viewport;
  colour(name: Colour): string;
}

export interface Label {
  name: string;
  position: Point;
}

export interface PlacedRobot extends Label {
  type?: string;
  heading?: number | null;
  charge?: number | null;
}

/** A robot in traffic. Its route is worked out only if it is drawn. */
export interface Figure extends PlacedRobot {
  group: RobotGroup;
  route(): Point[];
}

/** The vertices of unfinished tasks, by the colour of their marks. */
export type TaskMarks = Record<"waiting" | "loaded" | "blocked", string[]>;

/** How long robots have waited at each place, and before each lane. The worst come first. */
export interface Waits {
  places: { vertex: string; seconds: number }[];
  lanes: { source: string; target: string; seconds: number }[];
}
