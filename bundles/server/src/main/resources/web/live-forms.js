/** Each kind of order has two fields, which clicks on the map can fill. */
const ORDERS = {
  job: { name: "New job", fields: ["Pickup", "Delivery"] },
  send: { name: "Send a robot", fields: ["Robot", "To"] },
  close: { name: "Close a lane", fields: ["From", "To"] },
};

function form(onSubmit, ...children) {
  const submit = (event) => {
    event.preventDefault();
    onSubmit(Object.fromEntries(new FormData(event.target)));
  };
  return h("form", { class: "row", onSubmit: submit }, children);
}

function filePicker(label, accept, onFile, disabled = false) {
  const onChange = async ({ target }) => {
    const [file] = target.files;
    // What is submitted must be what was previewed, even if the file is saved again in between.
    const copy = file && new File([await file.arrayBuffer()], file.name);
    target.value = "";
    if (copy) onFile(copy);
  };
  return h("label", { class: "field" }, label, h("input", { type: "file", accept, disabled, onChange }));
}

/** Shows the two fields of an order, which is `{kind, values, picking}`. They are emptied once `send` has taken them. */
function OrderForm({ page: { desk, actions }, order, button, failure, send, children = null }) {
  const submit = () => {
    order.picking = -1;
    actions.attempt(order, failure, async () => {
      const sent = [...order.values];
      const said = await send(...sent);
      // The operator may have begun the next order meanwhile.
      if (sent.every((value, index) => value === order.values[index])) order.values = ["", ""];
      return said;
    });
  };
  const field = (label, index) =>
    h("input", {
      "aria-label": label, placeholder: label, required: true, autocomplete: "off", value: order.values[index], class: order.picking === index ? "picking" : "",
      title: "Type a name, or click here and then on the map",
      onFocus: () => Object.assign(order, { picking: index }) && desk.onChange(),
      onInput: ({ target }) => order.values.splice(index, 1, target.value),
    });
  return form(submit, children, ORDERS[order.kind].fields.map(field), h("button", { disabled: actions.isBusy(order) }, button));
}
