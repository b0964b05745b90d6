/** Returns the heading from one point to another; null for a stay or a ride in a lift. */
function headingOf(start, end) {
  const isStill = start[0] === end[0] && start[1] === end[1];
  return isStill || start.floor !== end.floor ? null : Math.atan2(end[1] - start[1], end[0] - start[0]);
}

/** Returns where a robot with these `[vertex, time]` waypoints is, which way it last drove, and how far it is along which leg. */
function locate(path, positions, time) {
  let [low, high] = [0, path.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (path[middle][1] <= time) low = middle;
    else high = middle - 1;
  }
  const [from, since] = path[low];
  const [to, until] = path[Math.min(low + 1, path.length - 1)];
  const share = until > since ? Math.max(0, (time - since) / (until - since)) : 0;
  const [start, end] = [positions.get(from), positions.get(to)];
  let heading = headingOf(start, end);
  for (let leg = low; heading === null && leg > 0; leg--) heading = headingOf(positions.get(path[leg - 1][0]), positions.get(path[leg][0]));
  const position = onFloor(start.map((value, axis) => value + share * (end[axis] - value)), (share < 0.5 ? start : end).floor);
  return { position, moving: from !== to, heading, leg: low, share };
}

/**
 * Sorts unfinished tasks, each `{stops, times, status, agent, release}`, into the vertices to mark
 * in each colour and the names of the robots that are loaded.
 */
function sortTasks(tasks, time) {
  const marks = { waiting: [], loaded: [], blocked: [] };
  const loaded = new Set();
  for (const task of tasks.filter(({ release }) => release <= time)) {
    const served = task.times.filter((begin) => begin <= time).length;
    if (served > 0) loaded.add(task.agent);
    const next = task.stops[Math.min(served, task.stops.length - 1)].vertex;
    marks[task.status === "blocked" ? "blocked" : served > 0 ? "loaded" : "waiting"].push(next);
  }
  return { marks, loaded };
}
