/** @import { Moment } from "../desk/types.js" */
/** @import { LiveState } from "./service/state.js" */
import { fromNow } from "../desk/durations.js";
import { h } from "../lib/preact.js";
import { fullDate, shortDate } from "./dates.js";

/**
 * Words a job's moments. The site's clock stands still during an outage, so how long ago something
 * was is reckoned from its date. A moment that an earlier version stored has no date.
 */
export class LiveClock {
  #state;

  /** @param {LiveState} state */
  constructor(state) {
    this.#state = state;
  }

  /**
   * What is due within the hour is told from now, and all else by its date.
   * @param {Moment} moment
   */
  brief(moment) {
    const { time: now, knownStatus } = this.#state;
    const date = this.#dateOf(moment);
    const isSoon = moment.time > now && moment.time < now + 3600 * knownStatus.timeScale;
    return h(
      "span",
      { title: fullDate(date) },
      date && !isSoon ? shortDate(date) : this.#fromNow(moment),
    );
  }

  /** @param {Moment} moment */
  full(moment) {
    const seconds = Number.isFinite(moment.time) && `site time ${moment.time.toFixed(0)} s`;
    const date = fullDate(this.#dateOf(moment));
    const rest = [this.#fromNow(moment), seconds].filter(Boolean).join(" · ");
    return [date, h(date ? "div" : "span", { class: "idle" }, rest)];
  }

  /** @param {Moment} moment */
  #fromNow(moment) {
    const date = this.#dateOf(moment);
    if (!date) return fromNow(moment.time, this.#state.time);
    return fromNow(new Date(date).getTime() / 1000, this.#realTimeAt(this.#state.time) / 1000);
  }

  /** @param {Moment} moment */
  #dateOf({ time, date }) {
    return date ?? (time > this.#state.time ? this.#realTimeAt(time) : undefined);
  }

  /** @param {number} siteTime */
  #realTimeAt(siteTime) {
    const { at, time, timeScale } = this.#state.knownStatus;
    return Date.parse(at) + (1000 * (siteTime - time)) / timeScale;
  }
}
