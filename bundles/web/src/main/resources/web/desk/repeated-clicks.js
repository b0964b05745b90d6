const TAP_MILLISECONDS = 400;
const TAP_PIXELS = 24;

/** Fields and the zoom buttons are meant to be clicked again and again. */
const REPEATABLE = "#zoom, input:is([type=number], [type=search], :not([type]))";

/**
 * Drops the second click of a double click or tap, and the repeats of a held Enter key. They would
 * repeat a request, or land on whatever the first has moved there. A button of the class `urgent`
 * takes a third click, since whoever keeps pressing it means it.
 */
export function dropRepeatedClicks() {
  /** @type {PointerEvent | null} */
  let lastTap = null;
  let taps = 0;
  // Not every browser counts taps as it counts clicks.
  const countTap = (/** @type {PointerEvent} */ event) => {
    const tap = event.pointerType === "touch" ? event : null;
    const repeats =
      tap &&
      lastTap &&
      tap.timeStamp - lastTap.timeStamp < TAP_MILLISECONDS &&
      Math.hypot(tap.x - lastTap.x, tap.y - lastTap.y) < TAP_PIXELS;
    [taps, lastTap] = [repeats ? taps + 1 : 1, tap];
  };
  const dropRepeat = (/** @type {MouseEvent} */ event) => {
    // A click that the keyboard makes has the count 0.
    const count = event.detail && Math.max(event.detail, taps);
    if (count < 2 || !(event.target instanceof Element)) return;
    if ((count > 2 && event.target.closest(".urgent")) || event.target.closest(REPEATABLE)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener("pointerdown", countTap, true);
  addEventListener("click", dropRepeat, true);
  addEventListener(
    "keydown",
    (event) => event.repeat && event.key === "Enter" && event.preventDefault(),
    true,
  );
}
