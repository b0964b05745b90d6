/** @import { JSX } from "preact" */
/** @import { LivePage } from "../page.js" */
/** @import { LiveJob } from "../service/jobs.js" */
import { required } from "../../common/required.js";
import { Component, h } from "../../lib/preact.js";
import { isStale, sentence } from "../service/failures.js";
import { jobPath } from "../service/requests.js";
import { form } from "./forms.js";

/** @typedef {{ priority?: string, agent?: string }} Typed */
/** @typedef {{ page: LivePage, job: LiveJob }} JobChangeProps */

/**
 * The form shows the job as it is, until the operator types. From then on it belongs to that
 * version of the job.
 * @extends {Component<JobChangeProps>}
 */
export class JobChange extends Component {
  /**
   * The version that the operator began with, and what has been typed since.
   * @type {{ version: string, typed: Typed } | null}
   */
  #edit = null;

  render() {
    const {
      page: { attempts, lists },
      job,
    } = this.props;
    const subject = `job ${job.id}`;
    return [
      form(
        () => attempts.run(subject, `Changing ${job.id} failed`, () => this.#send(job.id)),
        this.#field("Priority", "priority", { type: "number", step: "any", required: true }),
        this.#field("Give to robot", "agent", { placeholder: "any", list: "robot-names" }),
        h("button", { disabled: !this.#edit || attempts.isBusy(subject) }, "Change"),
      ),
      h(
        "datalist",
        { id: "robot-names" },
        lists.robots.map(({ name }) => h("option", { value: name })),
      ),
    ];
  }

  /**
   * @param {string} label
   * @param {keyof Typed} name
   * @param {JSX.InputHTMLAttributes<HTMLInputElement>} attributes
   */
  #field(label, name, attributes) {
    const { job } = this.props;
    const values = { priority: `${job.priority}`, agent: job.pinnedTo ?? "", ...this.#edit?.typed };
    const input = h("input", {
      name,
      value: values[name],
      autocomplete: "off",
      onInput: (event) => {
        const typed = { ...this.#edit?.typed, [name]: event.currentTarget.value };
        this.#edit = { version: this.#edit?.version ?? job.version, typed };
        this.forceUpdate();
      },
      ...attributes,
    });
    return h("label", { class: "stacked" }, label, input);
  }

  /** @param {string} id */
  async #send(id) {
    const { actions, lists } = this.props.page;
    const { version, typed } = required(this.#edit, "the change");
    const change = {
      priority: typed.priority && Number(typed.priority),
      agent: typed.agent?.trim(),
    };
    const refusal = await actions.send("PATCH", jobPath(id), change, { "If-Match": version }).then(
      () => null,
      (error) => {
        if (isStale(error)) return error;
        throw error;
      },
    );
    await lists.refresh();
    this.#edit = null;
    if (!refusal) return `${id} is changed.`;
    throw new Error(
      `${sentence(refusal.message)} The form now shows the job as it is. Change it again if you still want to.`,
    );
  }
}
