/** The browser's time zone, in which every date is shown and every sheet is read. */
const TIME_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

const DATE_FORMATS = {
  time: new Intl.DateTimeFormat(undefined, { timeStyle: "medium" }),
  dayAndTime: new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" }),
  weekday: new Intl.DateTimeFormat(undefined, { weekday: "short" }),
};

function fullDate(date) {
  return date ? `${DATE_FORMATS.weekday.format(new Date(date))} ${DATE_FORMATS.dayAndTime.format(new Date(date))}` : "";
}

/** Leaves out the day if that is today. */
function shortDate(date) {
  if (!date) return "";
  const isToday = new Date(date).toDateString() === new Date().toDateString();
  return DATE_FORMATS[isToday ? "time" : "dayAndTime"].format(new Date(date));
}

/**
 * Words a job's moments, each `{time, date}`. The site's clock stands still during an outage, so how long ago something
 * was is reckoned from its date. A moment that an earlier version stored has no date.
 */
class LiveClock {
  /** @param {LiveState} state */
  constructor(state) {
    this.state = state;
  }

  /** What is due within the hour is told from now, and all else by its date. */
  brief(moment) {
    const date = this.#dateOf(moment);
    const isSoon = moment.time > this.state.time && moment.time < this.state.time + 3600 * this.state.status.timeScale;
    return h("span", { title: fullDate(date) }, date && !isSoon ? shortDate(date) : this.#fromNow(moment));
  }

  full(moment) {
    const seconds = Number.isFinite(moment.time) && `site time ${moment.time.toFixed(0)} s`;
    const date = fullDate(this.#dateOf(moment));
    return [date, h(date ? "div" : "span", { class: "idle" }, [this.#fromNow(moment), seconds].filter(Boolean).join(" · "))];
  }

  #fromNow(moment) {
    const date = this.#dateOf(moment);
    return date ? fromNow(new Date(date).getTime() / 1000, this.#realTimeAt(this.state.time) / 1000) : fromNow(moment.time, this.state.time);
  }

  #dateOf({ time, date }) {
    return date ?? (time > this.state.time ? this.#realTimeAt(time) : undefined);
  }

  #realTimeAt(siteTime) {
    const { at, time, timeScale } = this.state.status;
    return Date.parse(at) + (1000 * (siteTime - time)) / timeScale;
  }
}
