/** @import { Transport } from "./fleet.js" */
import vda from "vda-5050-lib";
import { startDevices } from "./devices.js";
import { startRobot } from "./fleet.js";

/** @typedef {{ mapId: string, x: number, y: number, lastNodeId: string }} Position */

/**
 * Each stands on a node of building.json, and has a charge in percent.
 * @type {[manufacturer: string, serialNumber: string, type: keyof typeof TYPES, position: Position, charge: number][]}
 */
const ROBOTS = [
  ["acme", "tug1", "tug", { mapId: "ground", x: 0, y: 3, lastNodeId: "G01" }, 9],
  ["bolt", "cart1", "cart", { mapId: "ground", x: 9, y: 0, lastNodeId: "G30" }, 90],
  ["bolt", "cart2", "cart", { mapId: "upper", x: 3, y: 3, lastNodeId: "U11" }, 90],
];
const TYPES = {
  tug: { speed: 1, length: 0.9, width: 0.7 },
  cart: { speed: 1.5, length: 0.6, width: 0.5 },
};

/**
 * Starts the robots, the door and the lift of building.json.
 * @param {Transport} transport
 */
export async function startBuilding(transport, timeLapse = 1) {
  const fleet = await Promise.all(
    ROBOTS.map(async ([manufacturer, serialNumber, type, position, initialBatteryCharge]) => {
      const battery = {
        initialBatteryCharge,
        batteryMaxReach: 400,
        fullBatteryChargeTime: 120 / 3600,
      };
      const robot = await startRobot({ manufacturer, serialNumber }, transport, {
        initialPosition: { ...position, theta: 0 },
        vehicleSpeed: TYPES[type].speed,
        timeLapse,
        ...battery,
      });
      robot.updateFactsheet(factsheet(type));
      return robot;
    }),
  );
  return { fleet, devices: startDevices(transport, 1000 / timeLapse) };
}

/** @param {keyof typeof TYPES} seriesName */
function factsheet(seriesName) {
  const { speed, length, width } = TYPES[seriesName];
  return {
    typeSpecification: {
      seriesName,
      agvKinematic: vda.AgvKinematic.Diff,
      agvClass: vda.AgvClass.Carrier,
      maxLoadMass: 100,
      localizationTypes: [vda.LocalizationType.Natural],
      navigationTypes: [vda.NavigationType.Autonomous],
    },
    physicalParameters: {
      speedMin: 0,
      speedMax: speed,
      accelerationMax: 1,
      decelerationMax: 1,
      heightMax: 1,
      length,
      width,
    },
  };
}
