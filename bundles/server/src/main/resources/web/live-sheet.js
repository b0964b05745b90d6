const ROW_OUTCOMES = { new: "new", known: "already submitted", conflict: "its id is in use for another job" };
const DATE_ORDERS = { "": "as the sheet shows", dmy: "day first", mdy: "month first" };
const ENCODINGS = { "": "found by itself", "windows-1252": "Western European", "windows-1250": "Central European", "windows-1251": "Cyrillic", "windows-1253": "Greek", "windows-1254": "Turkish", "windows-1257": "Baltic", "windows-31j": "Japanese", GBK: "Simplified Chinese", Big5: "Traditional Chinese", "windows-949": "Korean" };

/** A task sheet between its choice and its submission. How it is read is chosen for this sheet alone. */
class ChosenSheet {
  /** Milliseconds by which a release may move between the preview and the submission. */
  static #DRIFT = 300_000;

  options = { day: "", dateOrder: "", encoding: "", again: "" };

  /** What submitting it would do; null while that is asked for, and if the sheet is refused. */
  preview = null;

  /** The key of the submission, once it has been sent. */
  #key = "";

  constructor(page, file) {
    this.page = page;
    this.file = file;
  }

  read(changes = {}) {
    const { messages, desk } = this.page;
    const options = { ...this.options, ...changes };
    Object.assign(this, { options, preview: null });
    this.#key = "";
    messages.refusals.delete("sheet");
    desk.onChange();
    const isLatest = () => this.page.sheet === this && this.options === options;
    this.#dryRun().then(
      (preview) => {
        if (!isLatest()) return;
        this.preview = preview;
        desk.onChange();
      },
      (error) => isLatest() && messages.refuse("sheet", `Reading ${this.file.name} failed: ${error.message}`),
    );
  }

  submit() {
    const { actions, desk } = this.page;
    actions.attempt("sheet", `Submitting ${this.file.name} failed`, async () => {
      if (!this.#key) await this.#checkPreview();
      this.#key ||= newRequestKey();
      const { created, known } = await actions.requests.send("POST", this.#path(), { body: this.file, headers: { "Idempotency-Key": this.#key } }).catch(adviseRepeating);
      if (this.page.sheet === this) this.page.sheet = null;
      desk.set({ jobSearch: "", jobFilter: "" });
      return `${counted(created, "new job is", "new jobs are")} submitted.${known ? ` ${counted(known, "was", "were")} there already.` : ""}`;
    });
  }

  drop() {
    this.page.sheet = null;
    this.page.messages.refusals.delete("sheet");
    this.page.desk.onChange();
  }

  /** Times without a date mean the next shift once this one is over, so a preview that was left open can be a day out. */
  async #checkPreview() {
    const seen = this.preview.rows;
    this.preview = await this.#dryRun();
    const hasMoved = ({ releaseAt }, index) => Math.abs(Date.parse(releaseAt) - Date.parse(seen[index].releaseAt)) > ChosenSheet.#DRIFT;
    if (this.preview.rows.some(hasMoved)) throw new Error("its times have moved since the preview. Check them, and submit it again.");
  }

  #dryRun() {
    return this.page.actions.requests.send("POST", `${this.#path()}&dryRun=true`, { body: this.file });
  }

  #path() {
    return `api/tasks/sheet?${new URLSearchParams([["zone", TIME_ZONE], ...Object.entries(this.options).filter(([, value]) => value)])}`;
  }
}

function counted(count, one, many) {
  return `${count} ${count === 1 ? one : many}`;
}

function SheetPanel({ page: { desk, actions }, sheet }) {
  const { preview, options } = sheet;
  const disabled = actions.isBusy("sheet");
  const control = (name) => ({ value: options[name], disabled, onChange: ({ target }) => sheet.read({ [name]: target.value }) });
  const choice = (label, name, choices) => h("label", { class: "field" }, label, h("select", control(name), Object.entries(choices).map(([value, text]) => h("option", { value }, text))));
  const canSubmit = preview?.created > 0 && preview.conflicts === 0;
  return [
    h("h2", null, `Preview of ${sheet.file.name}`),
    h("div", { class: "row" },
      h("button", { disabled: disabled || !canSubmit, onClick: () => sheet.submit() }, canSubmit ? `Submit ${counted(preview.created, "job", "jobs")}` : "Submit"),
      h("button", { disabled, onClick: () => sheet.drop() }, "Discard the sheet")),
    h("label", { class: "field" }, "Day of times without a date", h("input", { type: "date", ...control("day") })),
    choice("Order of day and month", "dateOrder", DATE_ORDERS),
    choice("Characters", "encoding", ENCODINGS),
    (preview?.known > 0 || options.again) && checkbox("Submit rows without an id again, as new jobs", options.again !== "", (again) => sheet.read({ again: again ? "true" : "" })),
    preview && h(SheetRows, { desk, preview }),
  ];
}

function SheetRows({ desk, preview: { rows, created, known, conflicts, zone, warnings = [] } }) {
  const overdue = rows.filter((row) => row.overdue && row.outcome === "new").length;
  const cells = ({ line, id, outcome, stops, agent, priority, releaseAt, deadlineAt, overdue: isOverdue }) => [
    line,
    [h("div", null, [`Line ${line}`, id].filter(Boolean).join(": ")), h("div", { class: outcome === "conflict" ? "failed" : "idle" }, ROW_OUTCOMES[outcome])],
    [h("div", null, stops.map(placeOf).join(" → ")), h("div", { class: "idle" }, [agent && `by ${agent}`, priority && `priority ${priority}`].filter(Boolean).join(", "))],
    isOverdue && outcome === "new" ? h("span", { class: "waiting" }, "at once: its time has passed") : fullDate(releaseAt),
    fullDate(deadlineAt),
  ];
  // The rows that stand in the way come first, so that none is missed in a long sheet.
  const ordered = [...rows.filter(({ outcome }) => outcome === "conflict"), ...rows.filter(({ outcome }) => outcome !== "conflict")];
  return [
    h("p", null, `Nothing is submitted yet. ${counted(created, "job is", "jobs are")} new, and ${counted(known, "was", "were")} submitted before. Times are in ${zone}.`),
    overdue > 0 && h("p", { class: "waiting" }, `${counted(overdue, "job is", "jobs are")} overdue, and will be released at once.`),
    conflicts > 0 && h("p", { class: "failed" }, `${counted(conflicts, "row has", "rows have")} the id of another job. Change the sheet, and choose it again.`),
    warnings.length > 0 && h("ul", { class: "waiting scrolling" }, warnings.map((warning) => h("li", null, warning))),
    h(Table, { columns: ["Row", "Route", "Release", "Deadline"], rows: ordered.slice(0, desk.rowsOf("sheet")).map(cells), empty: "The sheet has no jobs." }),
    moreButton(desk, "sheet", rows.length),
  ];
}
