/** @import { AgvId, ClientOptions, VirtualAgvAdapterOptions } from "vda-5050-lib" */
import vda from "vda-5050-lib";

/** @typedef {ClientOptions["transport"]} Transport */

/**
 * Each stands on a node of bridge.lif.json, and has a speed in metres per second.
 * @type {[serialNumber: string, node: string, x: number, y: number, speed: number][]}
 */
const ROBOTS = [
  ["agv1", "W00", 0, 0, 0.8],
  ["agv2", "W02", 0, 4, 1.1],
  ["agv3", "W20", 4, 0, 1.4],
  ["agv4", "E20", 16, 0, 1.7],
  ["agv5", "E22", 16, 4, 2.0],
];

/**
 * Starts the robots of bridge.lif.json.
 * @param {Transport} transport
 */
export function startFleet(transport, timeLapse = 1) {
  return Promise.all(
    ROBOTS.map(([serialNumber, lastNodeId, x, y, vehicleSpeed]) =>
      startRobot({ manufacturer: "virtual", serialNumber }, transport, {
        initialPosition: { mapId: "hall", x, y, theta: 0, lastNodeId },
        vehicleSpeed,
        timeLapse,
      }),
    ),
  );
}

/**
 * Starts one of the library's virtual AGVs, which validate every message in both directions.
 * @param {AgvId} id
 * @param {Transport} transport
 * @param {VirtualAgvAdapterOptions} vehicle
 */
export async function startRobot(id, transport, vehicle) {
  /** @type {ClientOptions} */
  const client = {
    interfaceName: "uagv",
    vdaVersion: "2.0.0",
    transport,
    topicObjectValidation: { inbound: true, outbound: true },
  };
  const controller = { agvAdapterType: vda.VirtualAgvAdapter, publishVisualizationInterval: 250 };
  const adapter = { ...vehicle, tickRate: 50 };
  const robot = new vda.AgvController(id, client, controller, adapter);
  await robot.start();
  return robot;
}
