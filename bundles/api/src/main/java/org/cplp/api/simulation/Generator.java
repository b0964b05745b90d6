package org.cplp.api.simulation;

import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.osgi.annotation.versioning.ProviderType;

/** Service that makes seeded instances. The same arguments give the same instance. */
@ProviderType
public interface Generator {
  /** Returns a random roadmap by the paper's recipe. */
  Roadmap randomRoadmap(int vertices, long seed);

  /** Returns a grid of racks and aisles, with cells 3 m apart. */
  Roadmap warehouse(int rackColumns, int rackRows);

  /**
   * Places agents that do not overlap, and draws tasks, within the largest part of the roadmap
   * where every vertex can reach every other. In a mixed fleet the types take turns, each in its
   * own largest part and within range of its chargers.
   *
   * @throws InvalidInputException if the agents do not fit
   */
  Instance populate(Roadmap roadmap, Fleet fleet, Workload workload, long seed);

  /**
   * Returns the site with the workload's tasks in place of its own, drawn where its robots can do
   * them.
   */
  Instance withDrawnTasks(Instance site, Workload workload, long seed);

  /**
   * Returns a hospital of three floors with two lifts, chargers, two types of robot, and their
   * jobs.
   */
  Instance hospital(long seed);

  /**
   * Returns the site with this many robots, in the same mix of types. The first are its own, and
   * the others stand on free places, parking first. No job is pinned any more.
   *
   * @throws InvalidInputException if the agents do not fit
   */
  Instance withFleetSize(Instance site, int agents, long seed);
}
