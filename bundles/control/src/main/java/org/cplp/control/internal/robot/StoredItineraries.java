package org.cplp.control.internal.robot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.model.Agent;
import org.cplp.api.site.SiteListener;
import org.jspecify.annotations.Nullable;

/** Holds back what a site says of its robots until that is stored. */
public final class StoredItineraries implements SiteListener {
  /** An itinerary, numbered in the order heard. */
  public record Heard(long sequence, int agent, Itinerary itinerary) {}

  private final Executor afterStoring;
  private final List<String> names = new CopyOnWriteArrayList<>();
  private final List<Heard> unstored = new ArrayList<>();
  private final Map<Integer, Long> latest = new HashMap<>();
  private final Queue<Heard> stored = new ConcurrentLinkedQueue<>();
  private long count;

  public StoredItineraries(List<Agent> agents, Executor afterStoring) {
    this.afterStoring = afterStoring;
    names.addAll(agents.stream().map(Agent::name).toList());
  }

  @Override
  public void agentJoined(int number, Agent agent) {
    names.add(agent.name());
  }

  @Override
  public void agentRenamed(int agent, String name) {
    names.set(agent, name);
  }

  @Override
  public synchronized void itineraryChanged(int agent, Itinerary itinerary) {
    unstored.add(new Heard(++count, agent, itinerary));
    latest.put(agent, count);
  }

  @Override
  public synchronized void checkpoint(double time) {
    if (!unstored.isEmpty()) {
      List<Heard> whole = List.copyOf(unstored);
      unstored.clear();
      afterStoring.execute(() -> stored.addAll(whole));
    }
  }

  public String nameOf(int agent) {
    return names.get(agent);
  }

  /** Returns the number of the agent's latest itinerary, stored or not. */
  synchronized long latest(int agent) {
    return latest.getOrDefault(agent, 0L);
  }

  public @Nullable Heard poll() {
    return stored.poll();
  }
}
