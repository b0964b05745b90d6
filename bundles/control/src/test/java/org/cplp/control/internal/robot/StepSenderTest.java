package org.cplp.control.internal.robot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Progress;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Agent;
import org.cplp.control.internal.RecordingLink;
import org.junit.jupiter.api.Test;

/** A robot gets only steps that are stored, and that the site has not taken back since. */
class StepSenderTest {
  private final List<Runnable> unstored = new ArrayList<>();
  private final StoredItineraries itineraries =
      new StoredItineraries(List.of(new Agent("r", 0)), unstored::add);
  private final RecordingLink link = new RecordingLink();
  private final StepSender sender =
      new StepSender("r", link, unaskedSite(), itineraries, Optional.empty());

  @Test
  void stepsWaitForTheirCheckpointAndForTheDisk() {
    release(1);
    assertEquals(List.of(), storeAndSend());
    itineraries.checkpoint(0);
    assertNull(itineraries.poll());
    release(2);
    assertEquals(List.of("send 1"), storeAndSend());
  }

  @Test
  void anItineraryThatIsStoredAfterItsStepsWereTakenBackIsNotSent() {
    release(3);
    itineraries.checkpoint(0);
    release(1);
    sender.awaitLatest(0);
    assertEquals(List.of(), storeAndSend());
    assertEquals(3, sender.stored().orElseThrow().released());
    itineraries.checkpoint(1);
    assertEquals(List.of("send 1"), storeAndSend());
  }

  private void release(int moves) {
    List<Step> base =
        IntStream.range(0, moves).mapToObj(at -> Step.move(at, at + 1, at, at + 1)).toList();
    itineraries.itineraryChanged(0, new Itinerary(0, 0, true, base, List.of(), ""));
  }

  private List<String> storeAndSend() {
    unstored.forEach(Runnable::run);
    unstored.clear();
    Stream.generate(itineraries::poll).takeWhile(Objects::nonNull).forEach(sender::take);
    sender.send();
    return link.takeCalls();
  }

  /** Asking the site would wait for its lock. */
  private static Progress unaskedSite() {
    return (Progress)
        Proxy.newProxyInstance(
            Progress.class.getClassLoader(),
            new Class<?>[] {Progress.class},
            (site, method, arguments) -> {
              throw new AssertionError("the site was asked for " + method.getName());
            });
  }
}
