package org.cplp.vda5050.internal.session;

import java.util.List;
import java.util.Optional;
import org.cplp.fixtures.Sketch;
import org.cplp.vda5050.internal.RecordingTransport;
import org.cplp.vda5050.internal.message.Edition;
import org.cplp.vda5050.internal.order.RobotPublisher;
import org.cplp.vda5050.internal.profile.RobotProfile;

/** One robot's instant actions, and what has gone out of them. */
final class SentActions {
  private final RecordingTransport broker = new RecordingTransport();
  final InstantActions actions =
      new InstantActions(
          new RobotPublisher(
              broker,
              "uagv/v2/",
              new RobotProfile(
                  Edition.V2, "acme", "r", new Sketch().lane(0, 0, 1, 0).build(), Optional.empty()),
              true));

  /** Returns the types sent since this was last asked. */
  List<String> take() {
    return broker.takePublished().stream()
        .map(
            message ->
                message
                    .getAsJsonArray("actions")
                    .get(0)
                    .getAsJsonObject()
                    .get("actionType")
                    .getAsString())
        .toList();
  }
}
