package org.cplp.server.internal.routes;

import com.google.gson.JsonObject;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cplp.api.internal.SheetUpload;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.server.internal.convert.Digests;
import org.cplp.server.internal.http.IdempotencyKey;
import org.cplp.server.internal.http.Reply;
import org.cplp.server.internal.http.RoutedRequest;
import org.cplp.server.internal.http.Router;
import org.cplp.server.internal.jobs.SheetSubmissions;
import org.cplp.server.internal.jobs.Submission;
import org.cplp.server.internal.jobs.TaskSubmissions;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.store.Dates;

/** Jobs as spreadsheets: taking or previewing a task sheet, and giving the history. */
record SheetRoutes(LiveSite live) {
  /** Unlike the usual form, this takes only years of four digits. */
  private static final DateTimeFormatter DAY =
      new DateTimeFormatterBuilder()
          .appendValue(ChronoField.YEAR, 4)
          .appendPattern("-MM-dd")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  void addTo(Router router) {
    router
        .on(
            "POST",
            "/api/tasks/sheet",
            this::submit,
            "dryRun",
            "zone",
            "day",
            "dateOrder",
            "encoding",
            "again",
            "now")
        .on("GET", "/api/history.csv", call -> new HistoryTable(live, zone(call)).reply(), "zone");
  }

  private Reply submit(RoutedRequest call) {
    boolean dryRun = call.query("dryRun").flagOr(false);
    Instant now = Dates.now();
    ZoneId zone = zone(call);
    List<SheetUpload.Row> rows = read(call, now, zone);
    SheetSubmissions sheet = new SheetSubmissions(live.apiJson(), now);
    List<Submission> batch = keyed(call, sheet.of(rows));
    List<Submission.Match> matches =
        dryRun
            ? live.read(sql -> batch.stream().map(job -> job.match(sql, live.apiJson())).toList())
            : take(batch);
    SheetReply reply = new SheetReply(live.apiJson(), sheet);
    for (int i = 0; i < rows.size(); i++) {
      reply.add(rows.get(i), batch.get(i), matches.get(i));
    }
    reply.knownRowsNote().ifPresent(call.warnings()::add);
    if (!dryRun) {
      call.audit("uploaded a sheet with " + reply.created() + " new jobs");
    }
    JsonObject json = reply.toJson();
    json.addProperty("dryRun", dryRun);
    json.addProperty("zone", zone.getId());
    return Reply.json(reply.created() > 0 && !dryRun ? 201 : 200, json);
  }

  private List<SheetUpload.Row> read(RoutedRequest call, Instant now, ZoneId zone) {
    Instance map = live.map();
    // Where the robots stand plays no part in reading a sheet.
    List<Agent> agents = live.apiJson().agents().stream().map(agent -> agent.joiningAt(1)).toList();
    ReadOptions options =
        ReadOptions.NONE
            .with(ReadOptions.TIME_ZONE, zone)
            .with(ReadOptions.START_TIME, text(call, "now").orElse(null))
            .with(ReadOptions.DATE_ORDER, text(call, "dateOrder").orElse(null))
            .with(ReadOptions.ENCODING, text(call, "encoding").orElse(null));
    return live.apiJson()
        .formats()
        .readSheet(
            call.bytes(),
            new Instance(map.roadmap(), map.fleet(), agents, List.of()),
            call.reading(options),
            new SheetUpload(now, day(call), call.warnings()::add));
  }

  /** A sheet is safe to repeat as it is. Only rows that are to be taken again need the header. */
  private static List<Submission> keyed(RoutedRequest call, List<Submission> batch) {
    Optional<IdempotencyKey> key = IdempotencyKey.of(call);
    if (!call.query("again").flagOr(false)) {
      return batch;
    }
    String digest = Digests.ofText(new String(call.bytes(), StandardCharsets.ISO_8859_1));
    List<Submission> keyed = new ArrayList<>();
    for (Submission job : batch) {
      if (job.job().id().isEmpty()) {
        keyed.add(key.map(own -> own.mark(job, keyed.size(), digest)).orElse(job.withKey("", "")));
      } else {
        keyed.add(job);
      }
    }
    return keyed;
  }

  private List<Submission.Match> take(List<Submission> batch) {
    TaskSubmissions.Accepted accepted = new TaskRoutes(live).take(batch);
    return IntStream.range(0, batch.size())
        .mapToObj(
            i ->
                new Submission.Match(
                    accepted.areNew().get(i) ? Submission.Standing.NEW : Submission.Standing.KNOWN,
                    Optional.of(accepted.tasks().get(i))))
        .toList();
  }

  private ZoneId zone(RoutedRequest call) {
    return text(call, "zone").map(ReadOptions::zoneNamed).orElse(live.zone());
  }

  private static Optional<LocalDate> day(RoutedRequest call) {
    try {
      return text(call, "day").map(day -> LocalDate.parse(day, DAY));
    } catch (DateTimeParseException e) {
      throw call.query("day").invalid("expected a date like 2026-12-23");
    }
  }

  private static Optional<String> text(RoutedRequest call, String parameter) {
    return Optional.of(call.query(parameter)).filter(Node::isPresent).map(Node::text);
  }
}
