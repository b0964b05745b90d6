/** What the page tells the operator. Good news replaces good news. A refusal or a warning stays until it is dismissed. */
class LiveMessages {
  static #NOTICES = 20;

  news = "";

  /** Each `{text, date}`, by what was attempted. */
  refusals = new Map();

  /** The service's own warnings, each `{text, date}`, by their text. */
  notices = new Map();

  constructor(onChange) {
    this.onChange = onChange;
  }

  say(text) {
    this.news = text;
    this.onChange();
  }

  /** Earlier good news goes, lest it be read as the answer to this attempt. */
  refuse(subject, text) {
    this.refusals.delete(subject);
    this.refusals.set(subject, { text, date: Date.now() });
    this.say("");
  }

  notice(text, date) {
    this.notices.delete(text);
    this.notices.set(text, { text, date });
    if (this.notices.size > LiveMessages.#NOTICES) this.notices.delete(this.notices.keys().next().value);
    this.onChange();
  }
}

function Messages({ messages }) {
  const lines = (kept, kind) =>
    [...kept].reverse().map(([key, { text, date }]) =>
      h("div", { key: `${kind} ${key}`, class: `problem ${kind}` },
        h("p", null, h("span", { class: "hint" }, `${shortDate(date)} `), h("span", null, text)),
        h("button", { "aria-label": "Dismiss", onClick: () => kept.delete(key) && messages.onChange() }, "✕")));
  return [
    h("div", { id: "problems", role: "alert" }, lines(messages.refusals, "failed"), lines(messages.notices, "notice")),
    h("p", { id: "message", role: "status" }, messages.news),
  ];
}
