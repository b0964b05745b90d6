package org.cplp.api.dispatch;

import java.util.Optional;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Network;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Service that plans dense traffic: it moves the whole fleet on by a few moves at a time. Register
 * it with {@link org.cplp.api.planning.Named}.
 *
 * <p>Several sites may call at once, so keep state in {@link WindowRequest#memory}, not in fields.
 * Use no clock, and no random numbers but the request's, so that runs repeat. A planner that
 * throws, hangs or proposes a collision is set aside.
 */
@ConsumerType
public interface WindowPlanner {
  /**
   * Appends the next moves of any agents to the draft, also of those with no goal. What it appends
   * is committed, so every agent must be able to rest where it then ends.
   *
   * <p>A goal is reached when its agent stays at the stop's vertex for the dwell. If the agent's
   * moves end there, {@linkplain Draft#hold hold} it until the dwell is over.
   *
   * @return when the next window should start, which must be after this one's start
   */
  double plan(WindowRequest request, Draft draft);

  /**
   * Says why this planner would do badly on the network, in words for an operator. The site then
   * plans whole tasks, and shows the reason.
   */
  default Optional<String> whyUnfit(Network network) {
    return Optional.empty();
  }
}
