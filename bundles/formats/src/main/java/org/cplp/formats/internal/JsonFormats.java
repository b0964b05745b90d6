package org.cplp.formats.internal;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.function.Function;
import org.cplp.api.io.Formats;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Report;
import org.cplp.api.io.Table;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Plan;
import org.osgi.service.component.annotations.Component;

/** CPLP's own file formats. */
@Component
public final class JsonFormats implements Formats {
  @Override
  public Instance readInstance(Path file, ReadOptions options) {
    return read(file, options, root -> InstanceReader.read(root, options));
  }

  @Override
  public Plan readPlan(Path file, Instance instance, ReadOptions options) {
    return read(file, options, root -> PlanJson.read(root, instance));
  }

  @Override
  public void writeInstance(Instance instance, Writer out) throws IOException {
    InstanceWriter.write(instance, new JsonWriter(out));
    out.write('\n');
  }

  @Override
  public void writePlan(Instance instance, Plan plan, Writer out) throws IOException {
    PlanJson.write(instance, plan, new JsonWriter(out));
    out.write('\n');
  }

  @Override
  public void writeReplay(String title, Instance instance, Plan plan, Writer out)
      throws IOException {
    Pages.write(
        "replay.html",
        json -> {
          InstanceWriter.write(
              instance, json.beginObject().name("title").value(title).name("instance"));
          PlanJson.write(instance, plan, json.name("plan"));
          json.endObject();
        },
        out);
  }

  @Override
  public void writeCsv(Table table, Writer out) throws IOException {
    CsvTables.write(table, out);
  }

  @Override
  public void writeReport(Report report, Writer out) throws IOException {
    Pages.write("report.html", json -> ReportJson.write(report, json), out);
  }

  private static <T> T read(Path file, ReadOptions options, Function<Node, T> reader) {
    try {
      return reader.apply(JsonTree.parse(TextFile.read(file, options.text(ReadOptions.ENCODING))));
    } catch (InvalidInputException e) {
      throw e.at(file.toString());
    }
  }
}
