/** The status of a change that was based on an earlier version. */
const STALE = 412;

/** A request that the service refused, or that got no answer. `status` is 0 then. */
class RequestFailure extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }

  /** Returns whether the service may have acted although no good reply came. */
  get isInDoubt() {
    return this.status === 0 || this.status >= 500;
  }
}

/** Returns a key by which the service knows a request that is sent again. Plain HTTP has no `crypto.randomUUID`. */
function newRequestKey() {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** Sends requests to the service, with the token if it needs one. */
class LiveRequests {
  static #POLL_MILLISECONDS = 10_000;

  needsToken = false;
  tokenIsWrong = false;
  #polls = new AbortController();

  /** The next attempt to connect presents it. No token has other characters, and a header could not carry them. */
  useToken(token) {
    this.tokenIsWrong = !/^[!-~]+$/.test(token);
    if (!this.tokenIsWrong) sessionStorage.setItem("token", token);
  }

  /** Returns the reply if it is a good one, and throws a `RequestFailure` otherwise. A file is sent as its bytes. */
  async open(method, path, { body = undefined, headers = {}, signal = undefined } = {}) {
    const token = sessionStorage.getItem("token");
    const reply = await fetch(path, {
      method,
      signal,
      headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }), ...headers },
      body: body instanceof Blob ? body : body && JSON.stringify(body),
    }).catch(LiveRequests.#unanswered);
    if (reply.status === 401 && token === sessionStorage.getItem("token")) Object.assign(this, { needsToken: true, tokenIsWrong: token !== null });
    if (reply.ok) return reply;
    // A proxy's error page is no JSON.
    const problem = await reply.json().catch(() => null);
    throw new RequestFailure(reply.status, problem?.detail ?? `the answer was error ${reply.status}`);
  }

  async send(method, path, options) {
    return LiveRequests.read(await this.open(method, path, options));
  }

  /** A reply that breaks off is no answer either. */
  static read(reply) {
    return reply.json().catch(LiveRequests.#unanswered);
  }

  poll(path) {
    const control = new AbortController();
    const timer = setTimeout(() => control.abort(), LiveRequests.#POLL_MILLISECONDS);
    this.#polls.signal.addEventListener("abort", () => control.abort(), { signal: control.signal });
    return this.open("GET", path, { signal: control.signal })
      .then(async (reply) => ({ headers: reply.headers, body: await reply.json() }))
      .finally(() => {
        clearTimeout(timer);
        control.abort();
      });
  }

  async get(path) {
    return (await this.poll(path)).body;
  }

  /** A browser opens only six connections to a service, so polls that hang would keep an urgent request waiting. */
  abandonPolls() {
    this.#polls.abort();
    this.#polls = new AbortController();
  }

  /** @returns {never} */
  static #unanswered() {
    throw new RequestFailure(0, "no answer came from the service");
  }
}
