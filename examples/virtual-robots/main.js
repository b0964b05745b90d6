import { startBuilding } from "./building.js";
import { startFleet } from "./fleet.js";

const brokerUrl = process.argv[2] ?? "mqtt://127.0.0.1:1883";
try {
  const fleet =
    process.argv[3] === "building"
      ? (await startBuilding({ brokerUrl })).fleet
      : await startFleet({ brokerUrl });
  console.log(`${fleet.length} virtual robots are connected to ${brokerUrl}; Ctrl-C stops them.`);
} catch (error) {
  const cause = error instanceof Error ? error.message : "";
  console.error(`No broker answers at ${brokerUrl}; start one, or give its address. ${cause}`);
  process.exitCode = 1;
}
