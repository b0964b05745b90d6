package org.cplp.api.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.simulation.Finding;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Service for reading and writing files. Readers throw an {@link InvalidInputException} that names
 * the file, the place and the cause.
 */
@ProviderType
public interface Formats {
  /** Reads an instance, or a map in any format that an {@link Importer} recognises. */
  Instance readInstance(Path file, ReadOptions options);

  /** Reads a plan whose names refer to the instance. */
  Plan readPlan(Path file, Instance instance, ReadOptions options);

  /** Parses strict JSON. */
  Node parseJson(String text);

  /** Reads one task as it stands in an instance file. */
  Task readTask(Node task, Roadmap roadmap, List<Agent> agents);

  /** Returns one task as JSON, as it stands in an instance file. */
  String writeTask(Task task, Roadmap roadmap, List<Agent> agents);

  /** Reads jobs for the site from CSV. */
  List<Task> readTasks(Path file, Instance site, ReadOptions options);

  /** Writes one self-contained web page that draws the map with the findings marked. */
  void writeInspection(String title, Instance instance, List<Finding> findings, Writer out)
      throws IOException;

  void writeInstance(Instance instance, Writer out) throws IOException;

  void writePlan(Instance instance, Plan plan, Writer out) throws IOException;

  /** Writes CSV in which text that a spreadsheet would misread has an apostrophe before it. */
  void writeCsv(Table table, Writer out) throws IOException;

  /** Writes one self-contained web page with the report's charts and tables. */
  void writeReport(Report report, Writer out) throws IOException;

  /** Writes one self-contained web page that replays the plan. */
  void writeReplay(String title, Instance instance, Plan plan, Writer out) throws IOException;
}
