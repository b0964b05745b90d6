package org.cplp.precompute.internal;

import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cplp.api.model.RobotType;
import org.cplp.api.planning.TimeField;
import org.cplp.api.planning.TravelTimes;

/**
 * Keeps the fields used most recently. Its size does not follow the heap's, because the work it
 * saves counts toward budgets, and runs must repeat on any machine.
 */
final class FieldCache implements TravelTimes {
  private static final long BYTES_PER_LAYER = 64L << 20;
  private static final int MAX_FIELDS = 2048;
  private static final long SETTLED_BETWEEN_WEIGHINGS = 200_000;

  /** A small field that is made for the first time is dropped after this many others are made. */
  private static final int TRIAL = 128;

  private static final int SMALL_BYTES = 32 << 10;

  private final PreparedNetwork network;
  private final Map<Integer, LazyField> fields = new LinkedHashMap<>(16, 0.75f, true);
  private final Meter meter = new Meter();
  private final int[] lastMade = new int[TRIAL];
  private final BitSet dropped = new BitSet();
  private long madeCount;
  private long nextWeighing;

  FieldCache(PreparedNetwork network) {
    this.network = network;
  }

  @Override
  public TimeField to(int vertex) {
    return field(vertex, true, false);
  }

  @Override
  public TimeField from(int vertex) {
    return field(vertex, false, false);
  }

  @Override
  public TimeField metresTo(int vertex) {
    return field(vertex, true, true);
  }

  @Override
  public TimeField metresFrom(int vertex) {
    return field(vertex, false, true);
  }

  @Override
  public long work() {
    return meter.settled;
  }

  private LazyField field(int origin, boolean backward, boolean inMetres) {
    int number = inMetres ? origin + network.roadmap().vertexCount() : origin;
    int key = 2 * number + (backward ? 1 : 0);
    LazyField field = fields.get(key);
    if (field == null) {
      endTrialFor(key);
      makeRoom();
      Adjacency graph = network.adjacency(backward, inMetres);
      RobotType type = network.typeAt(origin);
      // A lift's cabins need not lie above each other.
      double perMetre =
          !network.roadmap().facilities().lifts().isEmpty() ? 0 : inMetres ? 1 : 1 / type.speed();
      field =
          type.takesTimeToTurn() && !inMetres
              ? new TurningField(network, graph, origin, perMetre, meter)
              : new VertexField(network.roadmap(), graph, origin, perMetre, meter);
      fields.put(key, field);
    }
    return field;
  }

  /**
   * Most small fields serve one task. If they stayed, copying them would be most of the garbage
   * collector's pauses.
   */
  private void endTrialFor(int newKey) {
    int slot = (int) (madeCount++ % TRIAL);
    int key = lastMade[slot];
    lastMade[slot] = newKey;
    LazyField field = madeCount <= TRIAL || dropped.get(key) ? null : fields.get(key);
    if (field != null && field.bytes() <= SMALL_BYTES) {
      fields.remove(key);
      dropped.set(key);
    }
  }

  private void makeRoom() {
    long bytes = 0;
    if (meter.settled >= nextWeighing) {
      nextWeighing = meter.settled + SETTLED_BETWEEN_WEIGHINGS;
      for (LazyField field : fields.values()) {
        bytes += field.bytes();
      }
    }
    Iterator<LazyField> oldestFirst = fields.values().iterator();
    while (bytes > BYTES_PER_LAYER * network.roadmap().layers().size()
        || fields.size() >= MAX_FIELDS) {
      bytes -= oldestFirst.next().bytes();
      oldestFirst.remove();
    }
  }

  /** Counts the work of all fields of one cache. */
  static final class Meter {
    long settled;
  }
}
