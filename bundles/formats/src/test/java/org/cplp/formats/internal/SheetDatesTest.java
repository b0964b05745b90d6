package org.cplp.formats.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cplp.api.internal.SheetUpload;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SheetDatesTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final ReadOptions IN_BERLIN = ReadOptions.NONE.with(ReadOptions.TIME_ZONE, BERLIN);

  private final List<String> notes = new ArrayList<>();
  @TempDir private Path folder;

  /** The sheet comes on 10 June 2026. Results are the day of the month and the time. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          08:00 | 2026-06-14 08:05                    | 14 08:05
          08:00 | 2026-06-14T06:05Z, 14.06.2026 09:00 | 14 08:05, 14 09:00
          08:00 | 2026-06-14 23:00, 23:30, 00:30      | 14 23:00, 14 23:30, 15 00:30
          08:00 | 6/14/2026 8:05 PM, 6/11/2026 9:00   | 14 20:05, 11 09:00
          08:00 | 14/06/2026 08:05, 11/06/2026 09:00  | 14 08:05, 11 09:00
          21:50 | 22:00, 23:30, 00:30, 05:00          | 10 22:00, 10 23:30, 11 00:30, 11 05:00
          03:00 | 22:00, 23:30, 00:30, 05:00          | 9 22:00, 9 23:30, 10 00:30, 10 05:00
          22:10 | 00:30, 05:00, 22:00, 23:30          | 11 00:30, 11 05:00, 10 22:00, 10 23:30
          21:50 | 00:30, 22:00, 05:00, 23:30          | 11 00:30, 10 22:00, 11 05:00, 10 23:30
          05:00 | 06:00, 20:00                        | 10 06:00, 10 20:00
          05:50 | 06:00, 14:00, 22:00, 05:00          | 10 06:00, 10 14:00, 10 22:00, 11 05:00
          08:20 | 08:30, 08:15                        | 10 08:30, 10 08:15
          15:59 | 06:00, 14:00                        | 10 06:00, 10 14:00
          16:01 | 06:00, 14:00                        | 11 06:00, 11 14:00
          00:10 | 23:55                               | 9 23:55
          """)
  void anUploadIsDatedByTheRealTime(String now, String releases, String expected) {
    assertEquals(
        expected,
        upload("2026-06-10T" + now, sheet(releases), IN_BERLIN, Optional.empty()).stream()
            .map(row -> shown(row.release().date().orElseThrow()))
            .collect(joining(", ")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
                           | 22:00, 23:30, 00:30                | 0, 90, 150
                           | 06:00, 20:00                       | 0, 840
          21:00            | 22:00, 00:30                       | 60, 210
          00:00            | 23:00                              | 1380
          08:20            | 08:15, 08:30                       | 0, 10
          08:00            | 2026-06-10 08:05, 2026-06-14 08:05 | 5, 5765
          22:00            | 2026-06-11 00:30                   | 150
          2026-06-10 08:00 | 2026-06-14 08:05                   | 5765
          """)
  void aFileCountsFromItsStartTime(@Nullable String start, String releases, String minutes)
      throws IOException {
    assertEquals(
        minutes,
        file(sheet(releases), ReadOptions.NONE.with(ReadOptions.START_TIME, start)).stream()
            .map(task -> String.valueOf(Math.round(task.release() / 60)))
            .collect(joining(", ")));
  }

  @Test
  void aRowThatIsDueGoesAtOnceAndIsNamed() {
    List<SheetUpload.Row> rows =
        upload(
            "2026-06-10T08:20",
            "pickup,release,due\nA,08:00,08:10\nA,08:30,",
            IN_BERLIN.with(ReadOptions.STRICT, true),
            Optional.empty());
    assertEquals(List.of(0.0, 600.0), rows.stream().map(row -> row.job().release()).toList());
    assertEquals(-600, rows.get(0).job().deadline());
    assertTrue(notes.toString().contains("line 2: the release has passed"), notes.toString());
  }

  @Test
  void aDeadlineFollowsItsReleasePastMidnight() {
    assertEquals(
        List.of("21 00:15", "21 06:00"),
        upload(
                "2026-06-10T08:00",
                "pickup,release,due\nA,14:00,00:15\nA,23:30,06:00",
                IN_BERLIN,
                Optional.of(LocalDate.of(2026, 6, 20)))
            .stream()
            .map(row -> shown(row.deadline().date().orElseThrow()))
            .toList());
  }

  @Test
  void theNightsInWhichClocksChangeAreAnHourShorterAndLonger() throws IOException {
    assertEquals(
        7 * 3600,
        upload("2026-03-28T22:00", sheet("22:00, 06:00"), IN_BERLIN, Optional.empty())
            .get(1)
            .job()
            .release());
    assertEquals(
        9 * 3600, file(sheet("2026-10-24 22:00, 2026-10-25 06:00"), IN_BERLIN).get(1).release());
    upload("2026-10-24T22:00", sheet("02:30"), IN_BERLIN, Optional.empty());
    assertTrue(notes.toString().contains("taken as 2026-10-25 02:30+02:00"), notes.toString());
  }

  @Test
  void aClockTimeGivenAsNowIsTodays() {
    SheetUpload.Row row =
        upload(
                "2026-06-10T08:00",
                sheet("2026-06-14 08:05"),
                IN_BERLIN.with(ReadOptions.START_TIME, "08:00"),
                Optional.empty())
            .get(0);
    assertEquals(4 * 86_400 + 300, row.job().release());
  }

  @Test
  void theOrderOfDayAndMonthIsNeverGuessed() throws IOException {
    String sheet = sheet("01/02/2026 08:00, 02/02/2026 08:00");
    assertThrows(InvalidInputException.class, () -> file(sheet, ReadOptions.NONE));
    assertEquals(
        86_400, file(sheet, ReadOptions.NONE.with(ReadOptions.DATE_ORDER, "dmy")).get(1).release());
    assertEquals(
        31 * 86_400,
        file(sheet, ReadOptions.NONE.with(ReadOptions.DATE_ORDER, "mdy")).get(1).release());
    assertThrows(
        InvalidInputException.class,
        () -> file(sheet("13/02/2026 08:00, 02/13/2026 08:00"), ReadOptions.NONE));
  }

  private static String sheet(String releases) {
    return Stream.of(releases.split(", ", -1))
        .map(time -> "A," + time)
        .collect(joining("\n", "pickup,release\n", ""));
  }

  private static String shown(Instant date) {
    return DateTimeFormatter.ofPattern("d HH:mm").format(date.atZone(BERLIN));
  }

  private List<SheetUpload.Row> upload(
      String now, String text, ReadOptions options, Optional<LocalDate> day) {
    Instant instant = LocalDateTime.parse(now).atZone(BERLIN).toInstant();
    return new FileFormats()
        .readSheet(
            text.getBytes(UTF_8), site(), options, new SheetUpload(instant, day, notes::add));
  }

  private List<Task> file(String text, ReadOptions options) throws IOException {
    return new FileFormats()
        .readTasks(Files.writeString(folder.resolve("jobs.csv"), text), site(), options);
  }

  private static Instance site() {
    Roadmap.Builder builder = Roadmap.builder();
    builder.vertex("A", 0, 0);
    return new Instance(builder.build(), new Fleet(1, 1), List.of(), List.of());
  }
}
