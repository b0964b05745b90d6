/** @import { Order } from "./orders.js" */
import { h } from "../lib/preact.js";
import { shortDate } from "./dates.js";

const MAX_NOTICES = 20;

/** @typedef {string | Order} Subject What was attempted. */
/** @typedef {{ text: string, date: string | number }} Message */

/**
 * What the page tells the operator. Good news replaces good news. A refusal or a warning stays
 * until it is dismissed.
 */
export class LiveMessages {
  news = "";

  /** @type {Map<Subject, Message>} */
  refusals = new Map();

  /**
   * The service's own warnings, by their text.
   * @type {Map<Subject, Message>}
   */
  notices = new Map();

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
  }

  /** @param {string} text */
  say(text) {
    this.news = text;
    this.onChange();
  }

  /**
   * Earlier good news goes, lest it be read as the answer to this attempt.
   * @param {Subject} subject
   * @param {string} text
   */
  refuse(subject, text) {
    this.refusals.delete(subject);
    this.refusals.set(subject, { text, date: Date.now() });
    this.say("");
  }

  /**
   * @param {string} text
   * @param {Message["date"]} date
   */
  notice(text, date) {
    this.notices.delete(text);
    this.notices.set(text, { text, date });
    const [oldest] = this.notices.keys();
    if (this.notices.size > MAX_NOTICES) this.notices.delete(oldest);
    this.onChange();
  }
}

/** @param {{ messages: LiveMessages }} props */
export function Messages({ messages }) {
  /**
   * @param {Map<Subject, Message>} kept
   * @param {string} kind
   */
  const lines = (kept, kind) =>
    [...kept]
      .reverse()
      .map(([key, { text, date }]) =>
        h(
          "div",
          { key: `${kind} ${key}`, class: `problem ${kind}` },
          h("p", null, h("span", { class: "hint" }, `${shortDate(date)} `), h("span", null, text)),
          h(
            "button",
            { "aria-label": "Dismiss", onClick: () => kept.delete(key) && messages.onChange() },
            "✕",
          ),
        ),
      );
  return [
    h(
      "div",
      { id: "problems", role: "alert" },
      lines(messages.refusals, "failed"),
      lines(messages.notices, "notice"),
    ),
    h("p", { id: "message", role: "status" }, messages.news),
  ];
}
