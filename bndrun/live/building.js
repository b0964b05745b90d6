/**
 * Two floors and a lift. Below, a lane leads east from a charger to a corner, and north from there to the lift.
 * Above, it leads from the lift to a ward. The robot takes 10 s for a lane, 10 s for a quarter turn and 20 s for the ride.
 */
export function building(tasks = []) {
  const node = (id, x, y, floor, more) => ({ id, pos: [x, y], floor, ...more });
  const nodes = [
    node("bay", 0, 0, "cellar", { charger: true }),
    node("corner", 10, 0, "cellar"),
    node("cabin 0", 10, 10, "cellar"),
    node("cabin 1", 10, 10, "attic"),
    node("W1", 10, 20, "attic"),
  ];
  const links = [
    ["bay", "corner"],
    ["corner", "cabin 0"],
    ["cabin 1", "W1"],
  ].map(([source, target]) => ({ source, target }));
  return {
    format: "cplp-instance/2",
    radius: 0.5,
    speed: 1,
    types: { tug: { turnSpeed: Math.PI / 20, battery: { range: 1000, chargeSeconds: 100 } } },
    agents: { tim: { type: "tug", heading: 0, charge: 0.7 } },
    agent_start: { tim: "bay" },
    graph: { directed: false, nodes, links, stations: { "Ward One": "W1" } },
    lifts: [{ id: "lift", vertices: ["cabin 0", "cabin 1"], secondsPerFloor: 20 }],
    tasks,
  };
}
