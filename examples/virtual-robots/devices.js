/** @import { Transport } from "./fleet.js" */
import mqtt from "mqtt";

/** @typedef {{ requested_mode: { value: number } }} DoorRequest */
/** @typedef {{ session_id: string, request_type: number, destination_floor: string }} LiftRequest */

const [DOOR_SECONDS, RIDE_SECONDS] = [3, 5];
const [CLOSED, OPEN] = [0, 2];

/**
 * Starts the door and the lift of building.json. They answer Open-RMF's requests, and report five
 * times a second.
 * @param {Transport} transport
 * @param {number} second the real milliseconds in one of theirs
 */
export function startDevices({ brokerUrl, username, password }, second) {
  const client = mqtt.connect(brokerUrl, { username, password, queueQoSZero: false });
  const door = { opensAt: Infinity };
  const lift = { floor: "ground", arrives: 0, session: "" };
  const isDoorOpen = () => Date.now() >= door.opensAt;
  const isLiftOpenAt = (/** @type {string} */ floor) =>
    lift.floor === floor && lift.session !== "" && Date.now() >= lift.arrives;

  /** @param {DoorRequest} request */
  function askDoor(request) {
    const opensAt = Math.min(door.opensAt, Date.now() + DOOR_SECONDS * second);
    door.opensAt = request.requested_mode.value === OPEN ? opensAt : Infinity;
  }

  /** @param {LiftRequest} request */
  function askLift(request) {
    if (![request.session_id, ""].includes(lift.session)) return;
    lift.session = request.request_type === 0 ? "" : request.session_id;
    if (lift.session && lift.floor !== request.destination_floor) {
      lift.floor = request.destination_floor;
      lift.arrives = Date.now() + RIDE_SECONDS * second;
    }
  }

  function report() {
    const doorState = {
      door_name: "shutter",
      current_mode: { value: isDoorOpen() ? OPEN : CLOSED },
    };
    const liftState = {
      lift_name: "hoist",
      current_floor: lift.floor,
      door_state: isLiftOpenAt(lift.floor) ? OPEN : CLOSED,
      motion_state: Date.now() >= lift.arrives ? 0 : 1,
      current_mode: 2,
      session_id: lift.session,
    };
    client.publish("rmf/door_states", JSON.stringify(doorState));
    client.publish("rmf/lift_states", JSON.stringify(liftState));
  }

  client.subscribe(["rmf/adapter_door_requests", "rmf/adapter_lift_requests"]);
  client.on("error", () => {});
  client.on("message", (topic, text) =>
    (topic.endsWith("door_requests") ? askDoor : askLift)(JSON.parse(`${text}`)),
  );
  const timer = setInterval(report, 200);
  const stop = () => {
    clearInterval(timer);
    client.end(true);
  };
  return { isDoorOpen, isLiftOpenAt, stop };
}
