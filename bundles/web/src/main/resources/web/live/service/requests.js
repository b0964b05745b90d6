import { RequestFailure } from "./failures.js";

const POLL_MILLISECONDS = 10_000;

/** @typedef {"GET" | "POST" | "PUT" | "PATCH" | "DELETE"} Method */

/**
 * @typedef {object} RequestOptions
 * @property {object} [body] a file is sent as its bytes, and all else as JSON
 * @property {Record<string, string>} [headers]
 * @property {AbortSignal} [signal]
 */

/** Sends requests to the service, with the token if it needs one. */
export class LiveRequests {
  needsToken = false;
  tokenIsWrong = false;
  #polls = new AbortController();

  /**
   * The next attempt to connect presents it. No token has other characters, and a header could not
   * carry them.
   * @param {string} token
   */
  useToken(token) {
    this.tokenIsWrong = !/^[!-~]+$/.test(token);
    if (!this.tokenIsWrong) sessionStorage.setItem("token", token);
  }

  /**
   * Returns the reply if it is a good one, and throws a `RequestFailure` otherwise.
   * @param {Method} method
   * @param {string} path
   * @param {RequestOptions} options
   */
  async open(method, path, { body, headers, signal } = {}) {
    const token = sessionStorage.getItem("token");
    const reply = await fetch(path, {
      method,
      signal,
      headers: {
        "Content-Type": "application/json",
        ...(token && { Authorization: `Bearer ${token}` }),
        ...headers,
      },
      body: body instanceof Blob ? body : body && JSON.stringify(body),
    }).catch(unanswered);
    if (reply.status === 401 && token === sessionStorage.getItem("token")) {
      this.needsToken = true;
      this.tokenIsWrong = token !== null;
    }
    if (reply.ok) return reply;
    // A proxy's error page is no JSON.
    /** @type {{ detail?: string } | null} */
    const problem = await reply.json().catch(() => null);
    throw new RequestFailure(
      reply.status,
      problem?.detail ?? `the answer was error ${reply.status}`,
    );
  }

  /**
   * @template Body
   * @param {Method} method
   * @param {string} path
   * @param {RequestOptions} options
   * @returns {Promise<Body>}
   */
  async send(method, path, options) {
    return bodyOf(await this.open(method, path, options));
  }

  /**
   * @template Body
   * @param {string} path
   * @returns {Promise<{ headers: Headers, body: Body }>}
   */
  async poll(path) {
    const control = new AbortController();
    const timer = setTimeout(() => control.abort(), POLL_MILLISECONDS);
    this.#polls.signal.addEventListener("abort", () => control.abort(), { signal: control.signal });
    try {
      const reply = await this.open("GET", path, { signal: control.signal });
      return { headers: reply.headers, body: await reply.json() };
    } finally {
      clearTimeout(timer);
      control.abort();
    }
  }

  /**
   * @template Body
   * @param {string} path
   * @returns {Promise<Body>}
   */
  async get(path) {
    /** @type {{ body: Body }} */
    const { body } = await this.poll(path);
    return body;
  }

  /** A browser opens only six connections to a service, so polls that hang would delay a stop. */
  abandonPolls() {
    this.#polls.abort();
    this.#polls = new AbortController();
  }
}

/**
 * A reply that breaks off is no answer either.
 * @template Body
 * @param {Response} reply
 * @returns {Promise<Body>}
 */
export function bodyOf(reply) {
  return reply.json().catch(unanswered);
}

/** Returns a key by which the service knows a repeated request. Plain HTTP has no `randomUUID`. */
export function newRequestKey() {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** @param {string} id */
export function jobPath(id) {
  return `api/tasks/?id=${encodeURIComponent(id)}`;
}

/** @returns {never} */
function unanswered() {
  throw new RequestFailure(0, "no answer came from the service");
}
