/** @import { Instance } from "../common/formats.js" */
/** @import { ChosenSheet } from "./chosen-sheet.js" */
/** @import { MapChange, Robots } from "./service/replies.js" */
import { element } from "../common/dom.js";
import { Desk } from "../desk/desk.js";
import { h, render } from "../lib/preact.js";
import { LiveActions } from "./actions.js";
import { Attempts } from "./attempts.js";
import { LiveCharts } from "./charts.js";
import { LiveClock } from "./clock.js";
import { GLIDE_MILLISECONDS, LiveFleet } from "./fleet.js";
import { LiveMap } from "./live-map.js";
import { LiveMessages, Messages } from "./messages.js";
import { Order } from "./orders.js";
import { Header } from "./panels/header.js";
import { PANELS, Side } from "./panels/side.js";
import { LiveLists } from "./service/lists.js";
import { LiveState } from "./service/state.js";

/** All that the panels and the map share, and the loops that keep it up to date. */
export class LivePage {
  desk = new Desk(Object.keys(PANELS), () => {
    this.show();
    this.#refresh();
  });
  state = new LiveState({
    connectionChanged: () => this.#refresh(),
    taskFinished: ({ id, status }) => {
      if (this.actions.ownJobs.delete(id)) this.messages.say(`${id} is ${status}.`);
    },
    notice: (message, date) => this.messages.notice(message, date),
  });
  messages = new LiveMessages(() => this.show());
  attempts = new Attempts(this.state.requests, this.messages, this.desk.onChange);
  actions = new LiveActions(this.state, this.messages, this.attempts);
  lists = new LiveLists(this.state, this.desk);
  clock = new LiveClock(this.state);
  fleet = new LiveFleet();
  charts = new LiveCharts();
  jobOrder = new Order("job");
  laneOrder = new Order("close");

  /** @type {LiveMap | null} */
  map = null;

  /**
   * A changed map that the operator has tried, and what loading it would do.
   * @type {(MapChange & { file: File }) | null}
   */
  newMap = null;

  /** @type {ChosenSheet | null} */
  sheet = null;

  /** The order of the open tab, if it takes one. */
  get openOrder() {
    return { Jobs: this.jobOrder, Traffic: this.laneOrder }[this.desk.tab];
  }

  start() {
    this.state.follow();
    this.#keepRefreshing();
    this.#followFleet();
    this.#frame();
  }

  show() {
    document.body.classList.toggle("is-offline", !this.state.connected);
    render(h(Header, { page: this }), element("status", HTMLElement));
    render(
      [h(Side, { page: this }), h(Messages, { messages: this.messages })],
      element("desk", HTMLElement),
    );
  }

  /** A request that fails is shown by the event stream, as a lost connection. */
  async #refresh() {
    if (this.state.connected) {
      await Promise.allSettled([this.#showCurrentMap(), this.state.poll(), this.lists.refresh()]);
    }
    this.show();
  }

  async #showCurrentMap() {
    const number = this.state.map;
    if (this.map?.number === number) return;
    /** @type {Instance} */
    const instance = await this.state.requests.get("api/map");
    if (this.map?.number === number) return;
    this.map?.view.close();
    this.fleet.robots = [];
    this.map = new LiveMap(this, instance, number);
  }

  async #keepRefreshing() {
    await this.#refresh();
    if (this.state.connected) this.charts.add(this.state.knownStatus);
    setTimeout(() => this.#keepRefreshing(), 1000);
  }

  /** A fleet that keeps to the clock is asked for once. */
  async #followFleet() {
    /** @type {Promise<Robots> | null} */
    const reply = this.state.connected ? this.state.requests.get("api/robots") : null;
    const robots = await reply?.catch(() => null);
    if (robots) this.fleet.take(robots);
    if (robots && !robots.byPrecedence) return;
    setTimeout(() => this.#followFleet(), Math.max(GLIDE_MILLISECONDS, this.fleet.robots.length));
  }

  #frame() {
    requestAnimationFrame(() => this.#frame());
    this.map?.frame();
  }
}
