/** Each kind of order has two fields, which clicks on the map can fill. */
export const ORDERS = {
  job: { name: "New job", fields: ["Pickup", "Delivery"] },
  send: { name: "Send a robot", fields: ["Robot", "To"] },
  close: { name: "Close a lane", fields: ["From", "To"] },
};

/** What the operator has filled in so far. */
export class Order {
  values = ["", ""];

  /** The field that waits for a click on the map; -1 if none does. */
  picking = -1;

  /** @param {keyof typeof ORDERS} kind */
  constructor(kind) {
    this.kind = kind;
  }

  /** @param {keyof typeof ORDERS} kind */
  restartAs(kind) {
    this.kind = kind;
    this.values = ["", ""];
    this.picking = -1;
  }
}
