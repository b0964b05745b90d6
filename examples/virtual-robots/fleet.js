import vda from "vda-5050-lib";

/** Serial number, the node of bridge.lif.json that it stands on, and metres per second. */
const ROBOTS = [
  ["agv1", "W00", 0, 0, 0.8],
  ["agv2", "W02", 0, 4, 1.1],
  ["agv3", "W20", 4, 0, 1.4],
  ["agv4", "E20", 16, 0, 1.7],
  ["agv5", "E22", 16, 4, 2.0],
];

/** Starts the library's virtual AGVs, which validate every message in both directions. */
export async function startFleet(transport, timeLapse = 1) {
  const client = { interfaceName: "uagv", vdaVersion: "2.0.0", transport, topicObjectValidation: { inbound: true, outbound: true } };
  const controller = { agvAdapterType: vda.VirtualAgvAdapter, publishVisualizationInterval: 250 };
  const fleet = ROBOTS.map(([serialNumber, lastNodeId, x, y, vehicleSpeed]) => {
    const adapter = { initialPosition: { mapId: "hall", x, y, theta: 0, lastNodeId }, vehicleSpeed, timeLapse, tickRate: 50 };
    return new vda.AgvController({ manufacturer: "virtual", serialNumber }, client, controller, adapter);
  });
  await Promise.all(fleet.map((robot) => robot.start()));
  return fleet;
}
