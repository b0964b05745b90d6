/** The browser's time zone, in which every date is shown and every sheet is read. */
export const TIME_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: "medium" });
const DAY_AND_TIME = new Intl.DateTimeFormat(undefined, {
  dateStyle: "medium",
  timeStyle: "medium",
});
const WEEKDAY = new Intl.DateTimeFormat(undefined, { weekday: "short" });

/** @param {string | number | undefined} date */
export function fullDate(date) {
  return date ? `${WEEKDAY.format(new Date(date))} ${DAY_AND_TIME.format(new Date(date))}` : "";
}

/**
 * Leaves out the day if that is today.
 * @param {string | number | undefined} date
 */
export function shortDate(date) {
  if (!date) return "";
  const isToday = new Date(date).toDateString() === new Date().toDateString();
  return (isToday ? TIME : DAY_AND_TIME).format(new Date(date));
}
