/** @import { ComponentChildren } from "preact" */
/** @import { Order } from "../orders.js" */
/** @import { LivePage } from "../page.js" */
import { h } from "../../lib/preact.js";
import { ORDERS } from "../orders.js";

/**
 * @param {(fields: FormData) => void} onSubmit
 * @param {ComponentChildren[]} children
 */
export function form(onSubmit, ...children) {
  return h(
    "form",
    {
      class: "row",
      onSubmit: (event) => {
        event.preventDefault();
        onSubmit(new FormData(event.currentTarget));
      },
    },
    children,
  );
}

/**
 * @param {string} label
 * @param {string} accept
 * @param {(file: File) => void} onFile
 */
export function filePicker(label, accept, onFile, disabled = false) {
  const onChange = async (/** @type {{ currentTarget: HTMLInputElement }} */ event) => {
    const input = event.currentTarget;
    const file = input.files?.[0];
    // What is submitted must be what was previewed, even if the file is saved again in between.
    const copy = file && new File([await file.arrayBuffer()], file.name);
    input.value = "";
    if (copy) onFile(copy);
  };
  return h(
    "label",
    { class: "field" },
    label,
    h("input", { type: "file", accept, disabled, onChange }),
  );
}

/**
 * Shows the two fields of an order. They are emptied once `send` has taken them.
 * @param {object} props
 * @param {LivePage} props.page
 * @param {Order} props.order
 * @param {string} props.button
 * @param {string} props.failure
 * @param {(first: string, second: string) => Promise<string>} props.send
 * @param {ComponentChildren} [props.children]
 */
export function OrderForm({ page: { desk, attempts }, order, button, failure, send, children }) {
  const submit = () => {
    order.picking = -1;
    attempts.run(order, failure, async () => {
      const [first, second] = order.values;
      const news = await send(first, second);
      // The operator may have begun the next order meanwhile.
      if (order.values[0] === first && order.values[1] === second) order.values = ["", ""];
      return news;
    });
  };
  const fields = ORDERS[order.kind].fields.map((label, index) =>
    h("input", {
      "aria-label": label,
      placeholder: label,
      required: true,
      autocomplete: "off",
      value: order.values[index],
      class: order.picking === index ? "picking" : "",
      title: "Type a name, or click here and then on the map",
      onFocus: () => {
        order.picking = index;
        desk.onChange();
      },
      onInput: (event) => {
        order.values[index] = event.currentTarget.value;
      },
    }),
  );
  return form(submit, children, fields, h("button", { disabled: attempts.isBusy(order) }, button));
}
