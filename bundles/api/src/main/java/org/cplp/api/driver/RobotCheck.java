package org.cplp.api.driver;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What is known of a robot before it is put to work.
 *
 * @param facts each by what it is about, in the order in which to show them
 * @param problems what would keep it from working, or from working as the site expects
 */
public record RobotCheck(String name, Map<String, String> facts, List<String> problems) {
  public RobotCheck {
    facts = Collections.unmodifiableMap(new LinkedHashMap<>(facts));
    problems = List.copyOf(problems);
  }
}
