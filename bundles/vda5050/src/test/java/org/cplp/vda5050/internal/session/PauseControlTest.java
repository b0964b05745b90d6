package org.cplp.vda5050.internal.session;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.cplp.vda5050.internal.StateMessage;
import org.cplp.vda5050.internal.message.VehicleState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PauseControlTest {
  private static final VehicleState RUNNING = StateMessage.with("");
  private static final VehicleState PAUSED = StateMessage.with("'paused': true");

  private final SentActions sent = new SentActions();
  private final PauseControl pause = new PauseControl(sent.actions);

  @Test
  void aPauseIsRepeatedUntilTheStateShowsIt() {
    pause.pause(RUNNING);
    IntStream.rangeClosed(0, 3).forEach(now -> pause.steer(RUNNING, now));
    assertEquals(List.of("startPause", "startPause"), sent.take());
    pause.steer(PAUSED, 100);
    assertEquals(List.of(), sent.take());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyAnOperatorEndsAPauseThatWasMadeAtTheVehicle(boolean byOperator) {
    pause.pause(PAUSED);
    pause.steer(PAUSED, 0);
    pause.resume(byOperator);
    pause.steer(PAUSED, 1);
    assertEquals(byOperator ? List.of("stopPause") : List.of(), sent.take());
  }

  @ParameterizedTest
  @CsvSource({"59, true", "60, false"})
  void aPauseThatArrivesAfterItWasCalledOffIsEndedAgain(double arrival, boolean isOurs) {
    pause.pause(RUNNING);
    pause.steer(RUNNING, 0);
    pause.resume(false);
    pause.steer(RUNNING, 1);
    pause.steer(PAUSED, arrival);
    assertEquals(isOurs ? List.of("startPause", "stopPause") : List.of("startPause"), sent.take());
  }

  @Test
  void aRobotThatIsNotHeardIsPausedButNeverResumed() {
    pause.pause(null);
    pause.steerUnheard(0);
    pause.resume(true);
    pause.steerUnheard(10);
    assertEquals(List.of("startPause"), sent.take());
  }
}
