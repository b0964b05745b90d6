package org.cplp.control.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.api.Test;

class IncidentsTest {
  private double now;

  @Test
  void anIncidentIsShownForFifteenMinutesFromItsLastTime() {
    List<String> warnings = new ArrayList<>();
    Incidents incidents =
        new Incidents(
            new LinkSetup(
                URI.create("test:robots"),
                Map.of(),
                new Sketch().lane(0, 0, 1, 0).build(),
                Settings.of(Profile.DEFAULT),
                "test",
                () -> now,
                warnings::add));
    incidents.add("door");
    incidents.add("lift");
    now = 900;
    incidents.add("door");
    assertEquals(List.of("lift", "door"), incidents.recent());
    now = 901;
    assertEquals(List.of("door"), incidents.recent());
    assertEquals(List.of("door", "lift", "door"), warnings);
  }
}
