package org.cplp.server.internal.tables;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cplp.api.model.Agent;
import org.cplp.api.site.RobotCondition;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;

/**
 * Each robot's type and how it began, and its latest heading and charge. A robot that has none has
 * no entry.
 */
public final class AgentTraits {
  private AgentTraits() {}

  /**
   * Returns the agent with what is stored of its type, heading and charge.
   *
   * @param fromItsStart whether its path is known from its joining, so that its first heading and
   *     charge apply
   */
  public static Agent addTo(Sql sql, int number, Agent agent, boolean fromItsStart) {
    Agent typed = agent.withType(SiteValues.text(sql, "type:" + number));
    return condition(sql, "start:" + number)
        .filter(start -> fromItsStart)
        .map(
            start ->
                new Agent(
                    typed.name(),
                    typed.start(),
                    typed.joins(),
                    typed.type(),
                    start.heading(),
                    start.charge()))
        .orElse(typed);
  }

  public static Optional<RobotCondition> latest(Sql sql, int number) {
    return condition(sql, "condition:" + number);
  }

  public static void setLatest(Sql sql, int number, RobotCondition condition) {
    set(sql, "condition:" + number, condition);
  }

  static void put(Sql sql, int number, Agent agent) {
    if (!agent.type().isEmpty()) {
      SiteValues.set(sql, "type:" + number, agent.type());
      RobotCondition start = new RobotCondition(agent.heading(), agent.charge(), agent.joins());
      set(sql, "start:" + number, start);
      setLatest(sql, number, start);
    }
  }

  private static void set(Sql sql, String name, RobotCondition condition) {
    SiteValues.set(
        sql,
        name,
        condition.heading().orElse(Double.NaN) + " " + condition.charge() + " " + condition.time());
  }

  private static Optional<RobotCondition> condition(Sql sql, String name) {
    double[] values =
        Arrays.stream(SiteValues.text(sql, name).split(" ", -1))
            .filter(word -> !word.isEmpty())
            .mapToDouble(Double::parseDouble)
            .toArray();
    return values.length == 0
        ? Optional.empty()
        : Optional.of(
            new RobotCondition(
                Double.isNaN(values[0]) ? OptionalDouble.empty() : OptionalDouble.of(values[0]),
                values[1],
                values[2]));
  }
}
