/** @import { LiveMessages, Subject } from "./messages.js" */
/** @import { LiveRequests } from "./service/requests.js" */
import { messageOf, sentence } from "./service/failures.js";

/** Milliseconds after which the operator is warned that an urgent request has no answer yet. */
const URGENT_PATIENCE = 3000;

/** Runs what the operator asks for, and says how it went. */
export class Attempts {
  /** @type {Set<Subject>} */
  #underWay = new Set();

  /**
   * The timer of the latest urgent request of each subject. Only its outcome is told.
   * @type {Map<Subject, number>}
   */
  #latest = new Map();
  #requests;
  #messages;
  #onChange;

  /**
   * @param {LiveRequests} requests
   * @param {LiveMessages} messages
   * @param {() => void} onChange
   */
  constructor(requests, messages, onChange) {
    this.#requests = requests;
    this.#messages = messages;
    this.#onChange = onChange;
  }

  /** @param {Subject} subject */
  isBusy(subject) {
    return this.#underWay.has(subject);
  }

  /**
   * Runs the action, unless one of the same subject is under way.
   * @param {Subject} subject
   * @param {string} failure begins the refusal, which replaces the last one of that subject
   * @param {() => Promise<unknown>} action may give a text with good news
   */
  async run(subject, failure, action) {
    if (this.isBusy(subject)) return;
    this.#underWay.add(subject);
    this.#messages.refusals.delete(subject);
    this.#onChange();
    await action().then(
      (news) => this.#messages.say(typeof news === "string" ? news : ""),
      (error) => this.#messages.refuse(subject, `${failure}: ${messageOf(error)}`),
    );
    this.#underWay.delete(subject);
    this.#onChange();
  }

  /**
   * Sends a command to robots at once, whatever else is under way.
   * @param {{ subject: Subject, what: string, halts: boolean }} command
   * @param {() => Promise<string>} action gives the good news
   */
  async urge({ subject, what, halts }, action) {
    const messages = this.#messages;
    const warning = halts ? " Robots may still be moving." : "";
    const refuse = (/** @type {string} */ text) =>
      messages.refuse(subject, `${what} ${sentence(text)}${warning}`);
    clearTimeout(this.#latest.get(subject));
    const timer = setTimeout(() => refuse("has had no answer yet"), URGENT_PATIENCE);
    this.#latest.set(subject, timer);
    this.#requests.abandonPolls();
    const answer = Promise.allSettled([action()]);
    messages.refusals.delete(subject);
    messages.say(`${what} is under way.`);
    const [outcome] = await answer;
    clearTimeout(timer);
    if (this.#latest.get(subject) !== timer) return;
    if (outcome.status === "rejected") refuse(`failed: ${messageOf(outcome.reason)}`);
    else {
      messages.refusals.delete(subject);
      messages.say(outcome.value);
    }
    this.#onChange();
  }
}
