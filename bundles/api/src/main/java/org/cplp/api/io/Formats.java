package org.cplp.api.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Plan;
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

  /** Reads jobs for the site from CSV. */
  List<Task> readTasks(Path file, Instance site, ReadOptions options);

  /** Writes one self-contained web page that draws the map with the findings marked. */
  void writeInspection(String title, Instance instance, List<Finding> findings, Writer out)
      throws IOException;

  /** Writes the instance as JSON. */
  void writeInstance(Instance instance, Writer out) throws IOException;

  /** Writes the plan as JSON, with the instance's names. */
  void writePlan(Instance instance, Plan plan, Writer out) throws IOException;

  /** Writes one self-contained web page that replays the plan. */
  void writeReplay(String title, Instance instance, Plan plan, Writer out) throws IOException;
}
