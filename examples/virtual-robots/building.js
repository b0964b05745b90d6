import mqtt from "mqtt";
import { startRobot } from "./fleet.js";

/** Manufacturer, serial number, type, the node of building.json that it stands on, and its charge in percent. */
const ROBOTS = [
  ["acme", "tug1", "tug", { mapId: "ground", x: 0, y: 3, lastNodeId: "G01" }, 9],
  ["bolt", "cart1", "cart", { mapId: "ground", x: 9, y: 0, lastNodeId: "G30" }, 90],
  ["bolt", "cart2", "cart", { mapId: "upper", x: 3, y: 3, lastNodeId: "U11" }, 90],
];
const TYPES = { tug: { speed: 1, length: 0.9, width: 0.7 }, cart: { speed: 1.5, length: 0.6, width: 0.5 } };
const [DOOR_SECONDS, RIDE_SECONDS] = [3, 5];
const [CLOSED, OPEN] = [0, 2];

/** Starts the robots, the door and the lift of building.json. */
export async function startBuilding(transport, timeLapse = 1) {
  const fleet = await Promise.all(
    ROBOTS.map(async ([manufacturer, serialNumber, type, position, initialBatteryCharge]) => {
      const battery = { initialBatteryCharge, batteryMaxReach: 400, fullBatteryChargeTime: 120 / 3600 };
      const robot = await startRobot({ manufacturer, serialNumber }, transport, { initialPosition: { ...position, theta: 0 }, vehicleSpeed: TYPES[type].speed, timeLapse, ...battery });
      robot.updateFactsheet(factsheet(type));
      return robot;
    }),
  );
  return { fleet, devices: startDevices(transport, 1000 / timeLapse) };
}

function factsheet(seriesName) {
  const { speed, length, width } = TYPES[seriesName];
  return {
    typeSpecification: { seriesName, agvKinematic: "DIFF", agvClass: "CARRIER", maxLoadMass: 100, localizationTypes: ["NATURAL"], navigationTypes: ["AUTONOMOUS"] },
    physicalParameters: { speedMin: 0, speedMax: speed, accelerationMax: 1, decelerationMax: 1, heightMax: 1, length, width },
  };
}

/** The door and the lift answer Open-RMF's requests, and report five times a second. */
function startDevices({ brokerUrl, username, password }, second) {
  const client = mqtt.connect(brokerUrl, { username, password, queueQoSZero: false });
  const door = { opensAt: Infinity };
  const lift = { floor: "ground", arrives: 0, session: "" };
  client.subscribe(["rmf/adapter_door_requests", "rmf/adapter_lift_requests"]);
  client.on("error", () => {});
  client.on("message", (topic, text) => {
    const request = JSON.parse(text);
    if (topic.endsWith("door_requests")) {
      door.opensAt = request.requested_mode.value === OPEN ? Math.min(door.opensAt, Date.now() + DOOR_SECONDS * second) : Infinity;
    } else if ([request.session_id, ""].includes(lift.session)) {
      lift.session = request.request_type === 0 ? "" : request.session_id;
      if (lift.session && lift.floor !== request.destination_floor) Object.assign(lift, { floor: request.destination_floor, arrives: Date.now() + RIDE_SECONDS * second });
    }
  });
  const devices = {
    isDoorOpen: () => Date.now() >= door.opensAt,
    isLiftOpenAt: (floor) => lift.floor === floor && lift.session !== "" && Date.now() >= lift.arrives,
    stop: () => (clearInterval(timer), client.end(true)),
  };
  const timer = setInterval(() => {
    client.publish("rmf/door_states", JSON.stringify({ door_name: "shutter", current_mode: { value: devices.isDoorOpen() ? OPEN : CLOSED } }));
    const cabin = { current_floor: lift.floor, door_state: devices.isLiftOpenAt(lift.floor) ? OPEN : CLOSED, motion_state: Date.now() >= lift.arrives ? 0 : 1 };
    client.publish("rmf/lift_states", JSON.stringify({ lift_name: "hoist", ...cabin, current_mode: 2, session_id: lift.session }));
  }, 200);
  return devices;
}
