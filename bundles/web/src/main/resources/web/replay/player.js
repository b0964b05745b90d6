/** @import { Desk } from "../desk/desk.js" */
import { element } from "../common/dom.js";

/** The replay's time, and the controls that play, pause and move it. */
export class Player {
  playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  #button = element("play", HTMLButtonElement);
  #speed = element("speed", HTMLSelectElement);
  #slider = element("scrub", HTMLInputElement);
  #field = element("moment", HTMLInputElement);
  #lastFrame = 0;

  /** The desk's time that was last gone to. */
  #timeShown = "";
  #desk;
  #first;
  #last;
  #onSeek;

  /**
   * @param {Desk} desk
   * @param {{ firstTime: number, lastTime: number }} run
   * @param {() => void} onSeek
   */
  constructor(desk, { firstTime, lastTime }, onSeek) {
    this.time = firstTime;
    this.#desk = desk;
    this.#first = firstTime;
    this.#last = lastTime;
    this.#onSeek = onSeek;
    this.#slider.min = `${firstTime}`;
    this.#slider.max = `${lastTime}`;
    this.#slider.value = `${firstTime}`;
    this.#slider.addEventListener("input", () => this.#seek(Number(this.#slider.value)));
    this.#slider.addEventListener("change", () => this.playing || this.goTo(this.time));
    this.#field.addEventListener("input", () => this.#field.setCustomValidity(""));
    this.#button.addEventListener("click", () =>
      this.playing ? this.goTo(this.time) : this.#play(),
    );
    element("jump", HTMLFormElement).addEventListener("submit", (event) => {
      event.preventDefault();
      this.#goToTyped();
    });
    requestAnimationFrame((now) => this.#frame(now));
  }

  /** Pauses at the time that the desk names, if that is new. Returns whether it was. */
  followDesk() {
    const { time } = this.#desk;
    const isNew = time !== this.#timeShown && time !== "" && Number.isFinite(Number(time));
    this.#timeShown = time;
    if (isNew) this.playing = false;
    this.#button.textContent = this.playing ? "Pause" : "Play";
    if (isNew) this.#seek(Number(time));
    return isNew;
  }

  /**
   * Pauses at a time, which the page's address then keeps.
   * @param {number} time
   */
  goTo(time) {
    this.#timeShown = "";
    this.#desk.set({ time: `${time}` });
  }

  #play() {
    this.playing = true;
    if (this.time >= this.#last) this.#seek(this.#first);
    this.#desk.set({ time: "" });
  }

  /** @param {number} time */
  #seek(time) {
    // The slider rounds its value, and would stop just short of the last completion.
    this.time = time > this.#last - 1e-4 ? this.#last : Math.max(time, this.#first);
    this.#slider.value = `${this.time}`;
    this.#onSeek();
  }

  #goToTyped() {
    const seconds = secondsIn(this.#field.value);
    const isInRun = seconds >= Math.floor(this.#first) && seconds <= Math.ceil(this.#last);
    const range = `from ${this.#first.toFixed(1)} s to ${this.#last.toFixed(1)} s`;
    this.#field.setCustomValidity(
      isInRun ? "" : `Type a time ${range}, as seconds, m:ss or h:mm:ss.`,
    );
    if (this.#field.reportValidity()) this.goTo(seconds);
  }

  /** @param {number} now */
  #frame(now) {
    if (this.playing) {
      // A hidden tab gets no frames; it carries on from where it was.
      const seconds = Math.min(0.25, (now - this.#lastFrame) / 1000);
      this.#seek(this.time + seconds * Number(this.#speed.value));
      if (this.time >= this.#last) this.goTo(this.time);
    }
    this.#lastFrame = now;
    requestAnimationFrame((next) => this.#frame(next));
  }
}

/**
 * Returns the seconds in a text such as "90.5", "90 s", "1:30" or "0:01:30"; NaN for any other.
 * @param {string} text
 */
function secondsIn(text) {
  const [, parts] =
    text
      .trim()
      .replace(",", ".")
      .match(/^((?:\d+:){0,2}\d+(?:\.\d*)?)\s*s?$/) ?? [];
  return parts ? parts.split(":").reduce((sum, part) => 60 * sum + Number(part), 0) : NaN;
}
