package org.cplp.control.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Itinerary;

/** A driver that notes what it is told. */
public final class RecordingLink implements RobotLink {
  private final List<String> calls = new ArrayList<>();

  /** Returns the calls since this was last asked. */
  public List<String> takeCalls() {
    List<String> taken = List.copyOf(calls);
    calls.clear();
    return taken;
  }

  @Override
  public List<RobotReport> poll() {
    return List.of();
  }

  @Override
  public void send(String robot, Itinerary itinerary) {
    calls.add("send " + itinerary.released());
  }

  @Override
  public void hold(String robot) {
    calls.add("hold");
  }

  @Override
  public void cancel(String robot) {
    calls.add("cancel");
  }

  @Override
  public void setPaused(String robot, boolean paused) {
    calls.add(paused ? "pause" : "resume");
  }

  @Override
  public void endPause(String robot) {
    calls.add("end pause");
  }

  @Override
  public Optional<String> fault() {
    return Optional.empty();
  }

  @Override
  public void close() {
    calls.add("close");
  }
}
