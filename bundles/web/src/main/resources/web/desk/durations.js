/** @param {number} seconds */
export function lengthOfTime(seconds) {
  if (seconds < 100) return `${Math.round(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800
    ? `${(seconds / 3600).toFixed(1)} h`
    : `${(seconds / 86_400).toFixed(1)} days`;
}

/**
 * @param {number} time
 * @param {number} now
 */
export function fromNow(time, now) {
  if (!Number.isFinite(time)) return "";
  return time > now ? `in ${lengthOfTime(time - now)}` : `${lengthOfTime(now - time)} ago`;
}
