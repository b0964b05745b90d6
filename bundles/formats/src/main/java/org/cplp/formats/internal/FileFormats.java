package org.cplp.formats.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.internal.Pages;
import org.cplp.api.internal.Report;
import org.cplp.api.internal.SheetUpload;
import org.cplp.api.internal.Table;
import org.cplp.api.internal.Traces;
import org.cplp.api.io.Formats;
import org.cplp.api.io.Importer;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.simulation.Finding;
import org.cplp.api.site.ServiceInfo;
import org.cplp.formats.internal.instance.EdgeSplitter;
import org.cplp.formats.internal.instance.FleetOptions;
import org.cplp.formats.internal.instance.InstanceReader;
import org.cplp.formats.internal.instance.InstanceVersion;
import org.cplp.formats.internal.instance.InstanceWriter;
import org.cplp.formats.internal.instance.Names;
import org.cplp.formats.internal.instance.PlanJson;
import org.cplp.formats.internal.instance.ReportJson;
import org.cplp.formats.internal.instance.StopPlaces;
import org.cplp.formats.internal.sheet.CsvTables;
import org.cplp.formats.internal.sheet.TaskSheet;
import org.cplp.formats.internal.text.FileSource;
import org.cplp.formats.internal.text.JsonTree;
import org.cplp.formats.internal.text.TextFile;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Reads and writes CPLP's own files, and hands all others to the importers. */
@Component
public final class FileFormats implements Formats, InternalFormats {
  private static final int MAX_QUOTED = 50;

  // The lowest ranking first, as Declarative Services sorts them.
  @Reference(policy = ReferencePolicy.DYNAMIC)
  private volatile List<Importer> importers;

  // Optional, so that a site can read its files whatever becomes of the pages.
  @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
  private volatile @Nullable Pages pages;

  /** Writes the JSON that a page shows. */
  private interface PageData {
    void write(JsonWriter json) throws IOException;
  }

  public FileFormats() {
    this(List.of());
  }

  /** For use outside a framework. */
  public FileFormats(List<Importer> importers) {
    this.importers = importers;
  }

  /** For use outside a framework, with pages. */
  public FileFormats(List<Importer> importers, Pages pages) {
    this(importers);
    this.pages = pages;
  }

  @Override
  public Instance readInstance(Path file, ReadOptions options) {
    OptionalDouble longest = options.positive(ReadOptions.MAX_EDGE);
    Instance instance =
        FileSource.read(file, options, source -> FleetOptions.apply(readAnyFormat(source), source));
    return longest.isPresent() ? EdgeSplitter.split(instance, longest.getAsDouble()) : instance;
  }

  @Override
  public Plan readPlan(Path file, Instance instance, ReadOptions options) {
    return FileSource.read(
        file,
        options,
        source ->
            PlanJson.read(
                JsonTree.parse(source.text()), instance, new InputWarnings(source::warn)));
  }

  @Override
  public List<Task> readTasks(Path file, Instance site, ReadOptions options) {
    return FileSource.readSheet(
            file,
            () -> TextFile.bytesOf(file),
            options,
            source -> TaskSheet.read(source, site, Optional.empty()))
        .stream()
        .<Task>map(SheetUpload.Row::job)
        .toList();
  }

  @Override
  public List<SheetUpload.Row> readSheet(
      byte[] content, Instance site, ReadOptions options, SheetUpload upload) {
    return FileSource.readSheet(
        Path.of("the sheet"),
        () -> content,
        options,
        source -> TaskSheet.read(source, site, Optional.of(upload)));
  }

  @Override
  public Node parseJson(String text) {
    return JsonTree.parse(text);
  }

  @Override
  public Task readTask(Node task, Roadmap roadmap, List<Agent> agents) {
    return InstanceReader.readTask(
        task,
        new Names(roadmap, agents),
        StopPlaces.stored(roadmap),
        InstanceVersion.SECOND,
        new InputWarnings(warning -> {}));
  }

  @Override
  public Task readTask(Node task, Roadmap roadmap, List<Agent> agents, InputWarnings warnings) {
    return InstanceReader.readTask(
        task,
        new Names(roadmap, agents),
        StopPlaces.typed(roadmap, warnings),
        InstanceVersion.SECOND,
        warnings);
  }

  @Override
  public String writeTask(Task task, Roadmap roadmap, List<Agent> agents) {
    StringWriter text = new StringWriter();
    try {
      InstanceWriter.writeTask(roadmap, agents, task, new JsonWriter(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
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
  public String writeServices(List<ServiceInfo> providers) {
    JsonArray list = new JsonArray();
    for (ServiceInfo provider : providers) {
      JsonObject json = new JsonObject();
      json.addProperty("kind", provider.kind().label());
      json.addProperty("name", provider.name());
      json.addProperty("bundle", provider.bundle());
      json.addProperty("active", provider.active());
      json.addProperty("fault", provider.fault());
      JsonArray lacks = new JsonArray();
      provider.lacks().forEach(lacks::add);
      json.add("lacks", lacks);
      list.add(json);
    }
    return list.toString();
  }

  @Override
  public void writeCsv(Table table, Writer out) throws IOException {
    CsvTables.write(table, out);
  }

  @Override
  public void writeReport(Report report, Writer out) throws IOException {
    writePage("report.html", json -> ReportJson.write(report, json), out);
  }

  @Override
  public void writeReplay(String title, Instance instance, Plan plan, Writer out)
      throws IOException {
    writePage(
        "replay.html",
        json -> {
          PlanJson.write(instance, plan, beginMapPage(title, instance, json).name("plan"));
          json.endObject();
        },
        out);
  }

  @Override
  public void writeInspection(String title, Instance instance, List<Finding> findings, Writer out)
      throws IOException {
    writePage(
        "inspect.html",
        json -> {
          beginMapPage(title, instance.withTasks(List.of()), json).name("findings").beginArray();
          for (Finding finding : findings) {
            json.beginObject()
                .name("kind")
                .value(finding.kind())
                .name("message")
                .value(finding.message());
            ReportJson.writeValues(
                finding.vertices().stream().map(instance.roadmap()::name).toList(),
                json.name("vertices"));
            json.endObject();
          }
          json.endArray().endObject();
        },
        out);
  }

  private void writePage(String page, PageData data, Writer out) throws IOException {
    Pages active = pages;
    if (active == null) {
      throw new IllegalStateException("the bundle org.cplp.web is not active");
    }
    active.write(page, json -> data.write(new JsonWriter(json)), out);
  }

  private static JsonWriter beginMapPage(String title, Instance instance, JsonWriter json)
      throws IOException {
    InstanceWriter.writeForPage(
        instance, json.beginObject().name("title").value(title).name("instance"));
    return json;
  }

  private Instance readAnyFormat(Source source) {
    List<Importer> byRanking = new ArrayList<>(importers);
    Collections.reverse(byRanking);
    for (Importer importer : byRanking) {
      Optional<Instance> imported = tryImporter(importer, source);
      if (imported.isPresent()) {
        return imported.get();
      }
    }
    return InstanceReader.read(
        source.json().orElseThrow(() -> unknownFormat(source)),
        source.options(),
        new InputWarnings(source::warn));
  }

  private static Optional<Instance> tryImporter(Importer importer, Source source) {
    try {
      return importer.recognises(source) ? Optional.of(importer.read(source)) : Optional.empty();
    } catch (InvalidInputException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      source.options().warnings().accept(Traces.full(e));
      throw new IllegalStateException(
          source.path()
              + ": the importer "
              + importer.getClass().getName()
              + " failed: "
              + Traces.describe(e, importer),
          e);
    }
  }

  private static InvalidInputException unknownFormat(Source source) {
    String line = source.text().strip().lines().findFirst().orElse("").replaceAll("\\p{C}", "?");
    return new InvalidInputException(
        "line 1: this is neither an instance, which is a JSON object, nor a map that an installed importer recognises; it begins: "
            + line.substring(0, Math.min(MAX_QUOTED, line.length())));
  }
}
