/** @import { LivePage } from "./page.js" */
/** @import { SheetOutcome } from "./service/replies.js" */
import { TIME_ZONE } from "./dates.js";
import { adviseRepeating, messageOf } from "./service/failures.js";
import { newRequestKey } from "./service/requests.js";

/** Milliseconds by which a release may move between the preview and the submission. */
const DRIFT = 300_000;

/** A task sheet between its choice and its submission. How it is read is chosen for it alone. */
export class ChosenSheet {
  options = { day: "", dateOrder: "", encoding: "", again: "" };

  /**
   * What submitting it would do; null while that is asked for, and if the sheet is refused.
   * @type {SheetOutcome | null}
   */
  preview = null;

  /** The key of the submission, once it has been sent. */
  #key = "";
  #page;

  /**
   * @param {LivePage} page
   * @param {File} file
   */
  constructor(page, file) {
    this.#page = page;
    this.file = file;
  }

  /** @param {Partial<ChosenSheet["options"]>} changes */
  read(changes = {}) {
    const { messages, desk } = this.#page;
    const options = { ...this.options, ...changes };
    this.options = options;
    this.preview = null;
    this.#key = "";
    messages.refusals.delete("sheet");
    desk.onChange();
    const isLatest = () => this.#page.sheet === this && this.options === options;
    this.#dryRun().then(
      (preview) => {
        if (!isLatest()) return;
        this.preview = preview;
        desk.onChange();
      },
      (error) =>
        isLatest() &&
        messages.refuse("sheet", `Reading ${this.file.name} failed: ${messageOf(error)}`),
    );
  }

  submit() {
    const { state, attempts, desk } = this.#page;
    attempts.run("sheet", `Submitting ${this.file.name} failed`, async () => {
      if (!this.#key) await this.#checkPreview();
      this.#key ||= newRequestKey();
      /** @type {Promise<SheetOutcome>} */
      const reply = state.requests.send("POST", this.#path(), {
        body: this.file,
        headers: { "Idempotency-Key": this.#key },
      });
      const { created, known } = await reply.catch(adviseRepeating);
      if (this.#page.sheet === this) this.#page.sheet = null;
      desk.set({ jobSearch: "", jobFilter: "" });
      const rest = known ? ` ${counted(known, "was", "were")} there already.` : "";
      return `${counted(created, "new job is", "new jobs are")} submitted.${rest}`;
    });
  }

  drop() {
    this.#page.sheet = null;
    this.#page.messages.refusals.delete("sheet");
    this.#page.desk.onChange();
  }

  /**
   * Times without a date mean the next shift once this one is over, so a preview that was left open
   * can be a day out.
   */
  async #checkPreview() {
    const seen = releasesOf(this.preview);
    this.preview = await this.#dryRun();
    if (releasesOf(this.preview).some((date, row) => Math.abs(date - seen[row]) > DRIFT)) {
      throw new Error("its times have moved since the preview. Check them, and submit it again.");
    }
  }

  /** @returns {Promise<SheetOutcome>} */
  #dryRun() {
    return this.#page.state.requests.send("POST", `${this.#path()}&dryRun=true`, {
      body: this.file,
    });
  }

  #path() {
    const chosen = Object.entries(this.options).filter(([, value]) => value);
    return `api/tasks/sheet?${new URLSearchParams([["zone", TIME_ZONE], ...chosen])}`;
  }
}

/**
 * @param {number} count
 * @param {string} one
 * @param {string} many
 */
export function counted(count, one, many) {
  return `${count} ${count === 1 ? one : many}`;
}

/** @param {SheetOutcome | null} preview */
function releasesOf(preview) {
  return (preview?.rows ?? []).map(({ releaseAt = "" }) => Date.parse(releaseAt));
}
