/** A request that the service refused, or that got no answer. */
export class RequestFailure extends Error {
  /**
   * @param {number} status 0 if no answer came
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * Returns whether the service may have acted although no good reply came.
 * @param {unknown} error
 * @returns {error is RequestFailure}
 */
export function isInDoubt(error) {
  return error instanceof RequestFailure && (error.status === 0 || error.status >= 500);
}

/**
 * Returns whether a change was refused because it was based on an earlier version.
 * @param {unknown} error
 * @returns {error is RequestFailure}
 */
export function isStale(error) {
  return error instanceof RequestFailure && error.status === 412;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : `${error}`;
}

/**
 * Passes on the failure of a request that is safe to repeat.
 * @param {unknown} error
 * @returns {never}
 */
export function adviseRepeating(error) {
  if (!isInDoubt(error)) throw error;
  throw new Error(
    `${sentence(error.message)} It may have been taken. Submit it again: nothing is taken twice.`,
  );
}

/** @param {string} text */
export function sentence(text) {
  return text.endsWith(".") ? text : `${text}.`;
}
