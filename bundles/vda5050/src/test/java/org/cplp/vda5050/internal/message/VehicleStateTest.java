package org.cplp.vda5050.internal.message;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.util.Optional;
import org.cplp.api.execution.Position;
import org.cplp.api.model.InvalidInputException;
import org.cplp.vda5050.internal.StateMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VehicleStateTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'paused': false | |
      'version': '1.1.0' | it speaks version "1.1.0" of VDA 5050, not 2.0 or 2.1 |
      'operatingMode': 'MANUAL' | its operating mode is "MANUAL" |
      'operatingMode': 'SEMIAUTOMATIC' | |
      'errors': [{'errorType': 'motor', 'errorLevel': 'FATAL'}] | it has the fatal error "motor" |
      'errors': [{'errorType': 'motor', 'errorLevel': 'WARNING'}] | |
      'actionStates': [{'actionId': 'x', 'actionStatus': 'RETRIABLE'}] | an action has failed |
      'paused': true | | it is paused
      'paused': true, 'safetyState': {'eStop': 'MANUAL'} | | its emergency stop is active
      'safetyState': {'eStop': 'NONE', 'fieldViolation': true} | | something is in its protective field (fieldViolation)
      """)
  void aStateSaysWhyItsRobotCannotWorkOrStandsStill(
      String members, String fault, String standstill) {
    VehicleState state = StateMessage.with(members);
    assertEquals(Optional.ofNullable(fault), state.fault());
    assertEquals(Optional.ofNullable(standstill), state.standstill());
  }

  @ParameterizedTest
  @CsvSource({
    "cplp-a-0-0:1, RUNNING, true",
    "cplp-a-0-0:1, FAILED, false",
    "900000000001, RUNNING, false"
  })
  void onlyAnOrdersUnfinishedActionKeepsARobotBusy(String id, String status, boolean busy) {
    assertEquals(
        busy,
        StateMessage.with(
                "'actionStates': [{'actionId': '%s', 'actionStatus': '%s'}]".formatted(id, status))
            .isBusy());
  }

  @Test
  void thePositionOfARobotThatStartsUpIsNotBelieved() {
    String placed = "'agvPosition': {'x': 1, 'y': 2, 'mapId': 'G'}";
    assertEquals(new Position(1, 2), StateMessage.with(placed).pose().orElseThrow().position());
    assertEquals(
        Optional.empty(), StateMessage.with(placed + ", 'operatingMode': 'STARTUP'").pose());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'driving': null | driving: expected true or false
      'headerId': -1 | headerId: expected a whole number
      'timestamp': 'noon' | timestamp: expected a time
      'nodeStates': [{'nodeId': 'b', 'sequenceId': 2}] | nodeStates[0].released: expected true or false
      """)
  void aStateThatCannotBeActedOnIsRefusedWithThePlace(String members, String complaint) {
    String message =
        assertThrows(InvalidInputException.class, () -> StateMessage.with(members)).getMessage();
    assertTrue(message.startsWith(complaint), message);
  }

  @ParameterizedTest
  @CsvSource({"6, 0, true", "0, 11, true", "5, 10, false", "4, 9, false"})
  void aHeaderIsLaterByItsCountOrItsTime(long id, long second, boolean later) {
    Header earlier = new Header(5, Instant.ofEpochSecond(10), "2.1.0");
    assertEquals(later, new Header(id, Instant.ofEpochSecond(second), "2.1.0").follows(earlier));
  }
}
