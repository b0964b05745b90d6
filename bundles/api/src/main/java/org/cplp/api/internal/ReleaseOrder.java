package org.cplp.api.internal;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.osgi.annotation.versioning.ProviderType;

/** The steps that are not done, and which must wait for which. For one thread at a time. */
@ProviderType
public interface ReleaseOrder {
  Itinerary itinerary(int agent);

  /** Returns the first released step that the agent has not done. */
  Optional<Step> current(int agent);

  /** Adds a step to the agent's horizon. It must be planned after every released move it meets. */
  void append(int agent, Step step);

  /** Marks the agent's current step as done. */
  void finish(int agent);

  /** Releases all that may go now, and tells of each step. */
  void release(BiConsumer<Integer, Step> receiver);

  /**
   * Returns another agent that stands, or is released to drive, too near the vertex; -1 if none.
   */
  int holderOf(int vertex, int agent);

  /** Returns whether the agent could rest where its base ends, and be in no other's way. */
  boolean canRest(int agent);

  /** Returns whether any step is not done. */
  boolean hasSteps();
}
