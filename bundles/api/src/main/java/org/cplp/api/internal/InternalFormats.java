package org.cplp.api.internal;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.cplp.api.io.Formats;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.site.ServiceInfo;
import org.osgi.annotation.versioning.ProviderType;

/** The formats that only the command line and the live service need. */
@ProviderType
public interface InternalFormats extends Formats {
  /** Parses strict JSON. */
  Node parseJson(String text);

  /** Reads what {@link #writeTask} wrote, perhaps for an earlier map. Names must be exact. */
  Task readTask(Node task, Roadmap roadmap, List<Agent> agents);

  /** Reads a task that a user has given, as it stands in an instance file. */
  Task readTask(Node task, Roadmap roadmap, List<Agent> agents, InputWarnings warnings);

  /** Returns one task as JSON, as in an instance file. A visit has its station as a third part. */
  String writeTask(Task task, Roadmap roadmap, List<Agent> agents);

  /** Reads a task list that has been uploaded. */
  List<SheetUpload.Row> readSheet(
      byte[] content, Instance site, ReadOptions options, SheetUpload upload);

  /** Returns the list of providers as JSON. */
  String writeServices(List<ServiceInfo> providers);

  /** Writes CSV in which text that a spreadsheet would misread has an apostrophe before it. */
  void writeCsv(Table table, Writer out) throws IOException;

  /** Writes one self-contained web page with the report's charts and tables. */
  void writeReport(Report report, Writer out) throws IOException;
}
