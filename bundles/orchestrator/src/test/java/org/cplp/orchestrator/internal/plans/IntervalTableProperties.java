package org.cplp.orchestrator.internal.plans;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class IntervalTableProperties {
  private static final int PLACES = 40;

  private record Entry(double from, double until, int agent) {}

  /** The first place gets a row that is longer than the arrays that rows share. */
  @Property(tries = 5, seed = "19")
  void rowsThatGrowShrinkAndAreReusedHoldWhatPlainListsHold(@ForAll long seed) {
    Random random = new Random(seed);
    IntervalTable table = new IntervalTable(PLACES);
    List<List<Entry>> lists = Stream.<List<Entry>>generate(ArrayList::new).limit(PLACES).toList();
    int changes = 40_000;
    for (int now = 0; now < changes; now++) {
      int place = random.nextBoolean() ? 0 : random.nextInt(1 + now * PLACES / changes);
      List<Entry> list = lists.get(place);
      if (random.nextInt(4) == 0 && !list.isEmpty()) {
        Entry gone = list.remove(random.nextInt(list.size()));
        table.remove(place, gone.from(), gone.until(), gone.agent());
      } else {
        double from = now + 100 * random.nextDouble();
        Entry entry = new Entry(from, from + random.nextInt(place == 0 ? 100_000 : 5000), now);
        list.add(entry);
        table.add(place, entry.from(), entry.until(), entry.agent(), now);
      }
    }
    for (int place = 0; place < PLACES; place++) {
      assertEquals(
          lists.get(place).stream()
              .filter(entry -> entry.until() >= changes)
              .sorted(Comparator.comparingDouble(Entry::from))
              .toList(),
          row(table, place).filter(entry -> entry.until() >= changes).toList());
    }
  }

  private static Stream<Entry> row(IntervalTable table, int place) {
    return IntStream.range(0, table.count(place))
        .mapToObj(
            i -> new Entry(table.from(place, i), table.until(place, i), table.agent(place, i)));
  }
}
