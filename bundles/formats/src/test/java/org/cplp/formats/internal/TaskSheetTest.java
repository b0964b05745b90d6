package org.cplp.formats.internal;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cplp.api.internal.Table;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TaskSheetTest {
  private static final List<Task> EXPECTED =
      List.of(
          new Job("007", 1.5, List.of(new Stop(0, 2), dock(2)), OptionalInt.of(0), 3, 1234.5),
          new Job("", 0, List.of(dock(0)), OptionalInt.empty(), 0, POSITIVE_INFINITY));

  private final List<String> warnings = new ArrayList<>();
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,release,pickup,delivery,dwell,agent,priority,deadline\n007,1.5,002,dock,2,r1,3,1234.5\n,,dock,,,,,\n",
        "\ufeffOrders for Monday\r\n\r\n ID ;Pick-up;DELIVERY;Release (s);dwell;agent;priority;deadline;\r\n;;;\r\n007;002; dock ;1,5;2;r1;3;1.234,5;\r\n\r\n;dock",
        "sep=\t\ndeadline\tpriority\tagent\tdwell\tdelivery\tpickup\trelease\tid\n1 234,50\t3\tr1\t2,0\tdock\t002\t1,500\t007\n\t\t\t\t\tdock\n",
        "\"id\",\"release\",\"pickup\",\"delivery\",\"dwell\",\"agent\",\"priority\",\"deadline\"\r\"007\",\"1.500\",\"002\",\"dock\",\"2\",\"r1\",\"+3\",\"1,234.5\"\r,,dock"
      })
  void theFormsThatSpreadsheetsSaveGiveTheSameJobs(String text) throws IOException {
    assertEquals(EXPECTED, read(text));
    assertEquals(List.of(), warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          pickup;release/dock;1.234   | line 2, column release: "1.234" could have a decimal mark or a thousands separator
          pickup,release/dock,soon    | line 2, column release: expected a number, but found "soon"
              pickup,release/dock,25:00   | line 2, column release: there is no such time
              pickup,release/dock,1-2-2026 | could have the day or the month first
              pickup,release/dock,8:00/dock,5 | line 3, column release: the column mixes
              pickup,deadline/dock,8:00   | give it with --start-time
              pickup,dwell/dock,2:30      | could begin with hours or with minutes
          pickup,release/dock,1 May 8:00 | line 2, column release: expected a time like
          pickup,release/dock,1,5     | line 2: there are more cells than the header has
          pickup,release/dock,-1      | line 2: release must be between
          pickup//2                   | line 3, column pickup: unknown vertex or station "2"; did you mean "002"?
          pickup,agent/dock,r2        | unknown agent "r2"
          id,pickup/a,dock/a,dock     | "a" is already used on line 2
          id,pickup/A-19,             | line 2, column pickup: it is empty
          pickup,Pickup/dock,dock     | the column "pickup" is there twice
          pickup,note/dock,"a/dock,b/ | line 2: a quotation mark is never closed
          a,b/dock,002                | no header row names a "pickup" column
          """)
  void whatIsWrongOrAmbiguousIsNamed(String lines, String complaint) {
    String message =
        assertThrows(InvalidInputException.class, () -> read(lines.replace('/', '\n')))
            .getMessage();
    assertTrue(message.contains(complaint), message);
  }

  @Test
  void aColumnThatIsNotReadGetsAWarning() throws IOException {
    read("pickup,dealine\ndock,5");
    assertTrue(warnings.get(0).contains("the column \"dealine\" is ignored"));
  }

  @Test
  void textThatASpreadsheetWouldReinterpretIsWrittenWithAnApostrophe() throws IOException {
    List<Object> cells =
        List.of("007", "1E5", "=A1", "-2", "@x", "MARCH1", "True", "order-7", -2.5, Double.NaN);
    StringWriter out = new StringWriter();
    new FileFormats()
        .writeCsv(
            new Table(List.of("a", "b"), cells.stream().map(cell -> Map.of("a", cell)).toList()),
            out);
    assertEquals(
        List.of(
            "'007,",
            "'1E5,",
            "'=A1,",
            "'-2,",
            "'@x,",
            "'MARCH1,",
            "'True,",
            "order-7,",
            "-2.5,",
            ","),
        out.toString().lines().skip(1).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "From,To,Release (min),Deadline [h],dwell_ms\n002,dock,0,1,90000\n002,dock,15,1,90000",
        "From,Monday\npickup,dropoff,release,due,dwell\n002,dock,08:15,09:15,0:01:30\n002,dock,8:30:00 AM,9:15,90",
        "from;to;release;deadline;dwell\n002;dock;2026-12-23 23:50:00;2026-12-24T00:50;90\n002;dock;24.12.2026 00:05;00:50;90",
        "from,to,release,deadline,dwell\n002,dock,2026-12-23T08:15:00+01:00,2026-12-23T08:15Z,90\n002,dock,2026-12-23T07:30Z,2026-12-23T08:15Z,90"
      })
  void clockTimesUnitsAndOtherHeadersGiveTheSameJobs(String text) throws IOException {
    assertEquals(
        Stream.of(0, 900)
            .map(
                release ->
                    Job.through(release, 0)
                        .withStops(List.of(new Stop(0, 90), dock(90)))
                        .withDeadline(3600))
            .toList(),
        read(text));
  }

  @Test
  void timesThatCanHardlyBeMeantGetOneWarningEach() throws IOException {
    read(
        "pickup,release,deadline,dwell\ndock,1798013700,,\ndock,1798013800,,\ndock,50,20,\ndock,0,,1e9");
    assertEquals(3, warnings.size(), warnings.toString());
    assertTrue(
        warnings
            .toString()
            .matches(
                ".*line 2: .* Unix time.*line 4: the deadline 20.0 is before.*line 5: .* longer than a day.*"),
        warnings.toString());
  }

  @Test
  void fullWidthBracketsAreReadAndDayNumbersGetAWarning() throws IOException {
    assertEquals(
        30,
        read("pickup,release,Dwell\uff08min\uff09\ndock,46379.34375,0.5")
            .get(0)
            .stops()
            .get(0)
            .dwell());
    assertTrue(warnings.get(0).contains("day numbers"), warnings.toString());
  }

  @Test
  void excelsPlainWindowsCsvIsReadWithAWarning() throws IOException {
    String text = "id;pickup;dwell\r\nTür 5 €;dock;1,5\r\n";
    assertEquals("Tür 5 €", read(text.getBytes(Charset.forName("windows-1252"))).get(0).id());
    assertTrue(warnings.get(0).contains("read as windows-1252"), warnings.toString());

    byte[] damaged = text.getBytes(UTF_8);
    damaged[damaged.length - 3] = (byte) 0xe9;
    String message = assertThrows(InvalidInputException.class, () -> read(damaged)).getMessage();
    assertTrue(message.contains("line 2: the text is not valid UTF-8"), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Total;;;1.234", ";Summe:;;7", "Grand total;1;1;7", "Night total;;;", ";;;7"})
  void aRowOfTotalsIsSkippedWithAWarning(String totals) throws IOException {
    assertEquals(1, read("id;pickup;delivery;dwell\nTotal;dock;002;7\n" + totals).size());
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(
        warnings.get(0).contains("line 3: it is skipped as a row of totals"), warnings.get(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {";;002;7", "Total;dok;002;7", "b;;;7", ";;;7\nb;dock;;"})
  void aFaultyJobIsNotTakenForTotals(String row) {
    assertThrows(
        InvalidInputException.class, () -> read("id;pickup;delivery;dwell\na;dock;002;7\n" + row));
  }

  @Test
  void aCellWithAnotherDelimiterIsQuoted() throws IOException {
    StringWriter out = new StringWriter();
    new FileFormats()
        .writeCsv(new Table(List.of("a", "b"), List.of(Map.of("a", "x; y", "b", "x\ty"))), out);
    assertEquals("\"x; y\",\"x\ty\"", out.toString().lines().toList().get(1));
  }

  private static Stop dock(double dwell) {
    return new Stop(1, dwell, Optional.empty(), "dock");
  }

  private List<Task> read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private List<Task> read(byte[] content) throws IOException {
    Roadmap.Builder builder = Roadmap.builder();
    builder.vertex("002", 0, 0);
    Instance site =
        new Instance(
            builder.station("dock", builder.vertex("b", 5, 0)).build(),
            new Fleet(1, 1),
            List.of(new Agent("r1", 0)),
            List.of());
    return new FileFormats()
        .readTasks(
            Files.write(folder.resolve("jobs.csv"), content),
            site,
            ReadOptions.NONE.warningTo(warnings::add));
  }
}
