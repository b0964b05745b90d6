/** @import { SiteEvent } from "./replies.js" */
/** @import { LiveRequests } from "./requests.js" */
import { required } from "../../common/required.js";

/** A stream that is silent for this long counts as broken. */
const SILENCE_MILLISECONDS = 10_000;

/**
 * Passes on the events after a snapshot, until they end or a new snapshot is needed. `EventSource`
 * cannot send the token, so the stream is read by hand.
 * @param {LiveRequests} requests
 * @param {number} after the id of the last event that is known
 * @param {{ opened(): void, take(event: SiteEvent): void }} listener
 */
export async function readEvents(requests, after, listener) {
  const control = new AbortController();
  const reply = await requests.open("GET", `api/events?after=${after}`, { signal: control.signal });
  const reader = required(reply.body, "the stream")
    .pipeThrough(new TextDecoderStream())
    .getReader();
  listener.opened();
  for (let pending = ""; ; ) {
    const silence = setTimeout(() => control.abort(), SILENCE_MILLISECONDS);
    const { value, done } = await reader.read();
    clearTimeout(silence);
    if (done) return;
    const blocks = (pending + value).split("\n\n");
    pending = blocks.pop() ?? "";
    for (const block of blocks.filter((text) => text.startsWith("id:"))) {
      const [, type, data] = block.split("\n").map((line) => line.slice(line.indexOf(" ") + 1));
      if (type === "reset" || type === "map") return control.abort();
      listener.take(/** @type {SiteEvent} */ ({ type, data: JSON.parse(data) }));
    }
  }
}
