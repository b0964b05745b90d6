/** @import { Instance, Plan } from "../common/formats.js" */
/** @import { Surface } from "../map/types.js" */
/** @import { ReplayedFigure } from "./types.js" */
import { element } from "../common/dom.js";
import { Desk } from "../desk/desk.js";
import { Tabs } from "../desk/tabs.js";
import { h, render } from "../lib/preact.js";
import { MapView } from "../map/map-view.js";
import { sortTasks } from "../map/task-marks.js";
import { TrafficLayer } from "../map/traffic-layer.js";
import { PANELS } from "./panels.js";
import { ReplayedPlan } from "./plan.js";
import { Player } from "./player.js";

/** While the replay plays, the panels are brought up to date this often. */
const PANEL_MILLISECONDS = 500;

/** Shows the map and the panels at the player's time. */
export class ReplayPage {
  #isDrawn = false;
  #panelsShownAt = 0;

  /** @type {TrafficLayer<ReplayedFigure>} */
  #traffic;

  /**
   * @param {Instance} instance
   * @param {Plan} plan
   */
  constructor(instance, plan) {
    this.plan = new ReplayedPlan(instance, plan);
    this.congestion = this.plan.congestion();
    this.blocked = this.plan.tasks.filter(({ status }) => status === "blocked");
    this.desk = new Desk(Object.keys(PANELS), () => this.showDesk());
    this.player = new Player(this.desk, this.plan, () => this.#showTime());
    this.view = new MapView(element("map", HTMLCanvasElement), instance, (surface) =>
      this.#draw(surface),
    );
    this.#traffic = new TrafficLayer(this.desk, this.view);
    this.view.onClick = (place) => this.desk.chooseRobot(this.#traffic.robotAt(place)?.name ?? "");
  }

  get chosenTask() {
    return this.plan.tasks.find(({ name }) => name === this.desk.job);
  }

  /** The robots as the lists show them. */
  get robots() {
    return this.#traffic.figures.map((figure) => ({ ...figure, ...figure.activity() }));
  }

  showDesk() {
    if (!this.player.followDesk()) this.#show();
  }

  get #chosenRobot() {
    return this.desk.robot || this.chosenTask?.agent;
  }

  #showTime() {
    const isRecent = performance.now() <= this.#panelsShownAt + PANEL_MILLISECONDS;
    if (this.player.playing && isRecent) this.#showMap();
    else this.#show();
  }

  #show() {
    this.#showMap();
    this.#panelsShownAt = performance.now();
    const tabs = Object.fromEntries(
      Object.entries(PANELS).map(([name, panel]) => [name, () => panel(this)]),
    );
    const counts = { Blocked: this.blocked.length };
    render(h(Tabs, { desk: this.desk, tabs, counts }), element("desk", HTMLElement));
  }

  #showMap() {
    this.view.draw();
    this.#traffic.follow(this.#chosenRobot);
  }

  /** @param {Surface} surface */
  #draw(surface) {
    const { plan } = this;
    const { time } = this.player;
    const released = plan.tasks.filter(
      (task) => task.release <= time && task.status !== "cancelled",
    );
    const unfinished = released.filter((task) => task.end > time);
    const late = released.filter((task) => Math.min(time, task.end) > task.deadline).length;
    const { marks, loaded } = sortTasks(unfinished, time);
    this.#traffic.draw(surface, {
      figures: plan.robots(surface.roadmap, time, loaded),
      marks,
      heat: this.congestion.places,
      chosen: {
        robot: this.#chosenRobot,
        stops: this.chosenTask?.stops.map(({ vertex }) => vertex),
      },
    });
    // The lists are made from what is drawn, and the map is first drawn only once it has a size.
    if (!this.#isDrawn) queueMicrotask(() => this.#show());
    this.#isDrawn = true;
    element("clock", HTMLOutputElement).value =
      `${time.toFixed(1)} s of ${plan.lastTime.toFixed(1)} s`;
    element("counts", HTMLOutputElement).value = [
      `${plan.robotCount} robots`,
      `${released.length - unfinished.length} of ${plan.tasks.length} tasks completed`,
      `${unfinished.length} open`,
      ...(late ? [`${late} late`] : []),
    ].join(" · ");
  }
}
