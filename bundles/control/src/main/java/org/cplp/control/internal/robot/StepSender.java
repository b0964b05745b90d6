package org.cplp.control.internal.robot;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Progress;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Job;
import org.cplp.control.internal.resource.ResourceGate;

/**
 * Gives one robot's driver the steps that are stored, as far as their doors and lifts are ready.
 */
final class StepSender {
  private final String name;
  private final RobotLink link;
  private final Progress progress;
  private final StoredItineraries itineraries;

  /** Is absent if no one is asked about doors and lifts. */
  private final Optional<ResourceGate> gate;

  /** The jobs in its itinerary. Asking the site again would wait for its lock. */
  private final Map<Integer, Job> jobs = new HashMap<>();

  private Optional<StoredItineraries.Heard> stored = Optional.empty();

  /** Itineraries heard before this one hold steps that have been taken back. */
  private long firstValid;

  StepSender(
      String name,
      RobotLink link,
      Progress progress,
      StoredItineraries itineraries,
      Optional<ResourceGate> gate) {
    this.name = name;
    this.link = link;
    this.progress = progress;
    this.itineraries = itineraries;
    this.gate = gate;
  }

  void take(StoredItineraries.Heard heard) {
    stored = Optional.of(heard);
  }

  Optional<Itinerary> stored() {
    return stored.map(StoredItineraries.Heard::itinerary);
  }

  /** Returns the stored itinerary, unless the site has taken steps of it back since. */
  Optional<Itinerary> valid() {
    return stored
        .filter(heard -> heard.sequence() >= firstValid)
        .map(StoredItineraries.Heard::itinerary);
  }

  /** Nothing is sent until the itinerary that the site has now is stored. */
  void awaitLatest(int agent) {
    firstValid = itineraries.latest(agent);
  }

  void send() {
    valid()
        .ifPresent(
            own -> {
              Set<Integer> numbers =
                  Stream.concat(own.base().stream(), own.horizon().stream())
                      .filter(Step::isStop)
                      .map(Step::task)
                      .collect(Collectors.toSet());
              jobs.keySet().retainAll(numbers);
              numbers.forEach(
                  number ->
                      jobs.computeIfAbsent(
                          number, key -> progress.task(key).map(Job.class::cast).orElse(null)));
              link.setJobs(name, Map.copyOf(jobs));
              link.send(name, gate.map(open -> open.pass(own)).orElse(own));
            });
  }

  /** The driver sends no more of what it was given, and the gate checks each step anew. */
  void hold() {
    link.hold(name);
    gate.ifPresent(ResourceGate::close);
  }
}
