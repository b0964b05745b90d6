package org.cplp.formats.internal.instance;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.io.Node;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;

/**
 * The versions of the instance format. A key of a later version means nothing in an earlier one.
 */
public enum InstanceVersion {
  FIRST("cplp-instance/1"),
  SECOND("cplp-instance/2");

  private final String label;

  InstanceVersion(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  /** Reads the key {@code format}, which other tools' files may use for their own ends. */
  static InstanceVersion of(Node format) {
    if (!format.isText() || !format.text().startsWith("cplp-instance/")) {
      return FIRST;
    }
    return Stream.of(values())
        .filter(version -> version.label.equals(format.text()))
        .findFirst()
        .orElseThrow(
            () ->
                format.invalid(
                    "this version reads \""
                        + FIRST.label
                        + "\" and \""
                        + SECOND.label
                        + "\", not \""
                        + format.text()
                        + "\"; use a newer CPLP"));
  }

  /** Returns the earliest version that can say all of the instance. */
  static InstanceVersion neededFor(Instance instance) {
    Roadmap roadmap = instance.roadmap();
    return instance.tasks().stream().anyMatch(InstanceVersion::needsSecond)
            || !roadmap.facilities().orderDetails().isEmpty()
            || !instance.fleet().types().isEmpty()
            || !roadmap.facilities().isEmpty()
            || instance.agents().stream()
                .anyMatch(agent -> agent.heading().isPresent() || agent.charge() < 1)
            || IntStream.range(0, roadmap.edgeCount())
                .anyMatch(edge -> roadmap.costFactor(edge) > 1)
        ? SECOND
        : FIRST;
  }

  /**
   * Returns a member that came with the second version. In the first it is absent, with a warning.
   */
  Node secondOnly(Node object, String key, InputWarnings warnings) {
    Node member = object.get(key);
    if (this == SECOND || !member.isPresent()) {
      return member;
    }
    warnings.once(
        "version " + key,
        () ->
            object.place()
                + ": the key \""
                + key
                + "\" is not read; it needs \"format\": \""
                + SECOND.label
                + "\" at the top of the file");
    return Node.root(null);
  }

  private static boolean needsSecond(Task task) {
    return task instanceof Job job
        && (!job.after().isEmpty()
            || !job.load().isEmpty()
            || job.stops().stream().anyMatch(stop -> stop.action().isPresent()));
  }
}
