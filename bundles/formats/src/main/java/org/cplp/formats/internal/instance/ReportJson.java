package org.cplp.formats.internal.instance;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.cplp.api.internal.Report;

/** Writes a report as the data of its page. */
public final class ReportJson {
  private ReportJson() {}

  public static void write(Report report, JsonWriter json) throws IOException {
    json.beginObject().name("title").value(report.title()).name("sections").beginArray();
    for (Report.Section section : report.sections()) {
      json.beginObject().name("title").value(section.title());
      writeValues(section.notes(), json.name("notes"));
      writeValues(section.table().columns(), json.name("columns"));
      json.name("rows").beginArray();
      for (Map<String, Object> row : section.table().rows()) {
        writeValues(
            section.table().columns().stream().map(column -> row.getOrDefault(column, "")).toList(),
            json);
      }
      json.endArray().name("charts").beginArray();
      for (Report.Chart chart : section.charts()) {
        writeValues(List.of(chart.title(), chart.x(), chart.y(), chart.series()), json);
      }
      json.endArray().endObject();
    }
    json.endArray().endObject();
  }

  public static void writeValues(List<?> values, JsonWriter json) throws IOException {
    json.beginArray();
    for (Object value : values) {
      if (value instanceof Number number) {
        json.value(Double.isFinite(number.doubleValue()) ? number : null);
      } else {
        json.value(value.toString());
      }
    }
    json.endArray();
  }
}
