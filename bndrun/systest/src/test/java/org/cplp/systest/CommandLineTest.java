package org.cplp.systest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.File;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private static final String ISLANDS =
      """
      {"graph": {"directed": false, "links": [{"source": "a", "target": "b"}],
        "nodes": [{"id": "a", "pos": [0, 0]}, {"id": "b", "pos": [5, 0]}, {"id": "island", "pos": [9, 9]}]},
       "agent_start": {"r": "a"}, "tasks": [["b", 1], ["island", 2]]}
      """;

  @TempDir private Path folder;
  private Product cplp;

  @BeforeEach
  void setUp() {
    cplp = new Product(folder);
  }

  @Test
  void generateRunAndVerifyWorkTogetherAndRepeatOnAnyNumberOfCores() throws Exception {
    cplp.run("generate --agents 20 --jobs 0.5 --dwell 1 --seed 3 --output site.json").expect(0);
    JsonObject summary =
        cplp.run("run site.json --plan one.json --json", "-XX:ActiveProcessorCount=1")
            .expect(0)
            .json();
    assertEquals(200, summary.get("completed").getAsInt());
    cplp.run("run site.json --plan many.json", "-XX:ActiveProcessorCount=7").expect(0);
    assertEquals(-1, Files.mismatch(folder.resolve("one.json"), folder.resolve("many.json")));
    assertTrue(cplp.run("verify site.json one.json").expect(0).out().contains("200 of 200"));
    assertTrue(
        cplp.run("verify site.json one.json --speed 2")
            .expect(1)
            .out()
            .contains("but that edge takes"));
  }

  @Test
  void aNameInAMessageCannotSteerTheTerminal() throws Exception {
    Files.writeString(
        folder.resolve("site.json"), ISLANDS.replace("[\"b\", 1]", "[\"\\u001b[2J\", 1]"));
    assertTrue(cplp.run("run site.json").expect(2).err().contains("vertex or station \"?[2J\""));
  }

  @Test
  void theDemoWritesAPageThatLoadsNothingElse() throws Exception {
    assertTrue(cplp.run("demo").expect(0).out().contains("200 of 200 completed"));
    // Preact holds the names of three XML namespaces, which no browser fetches. %22 is a quote.
    String page =
        Files.readString(folder.resolve("cplp-demo.html"))
            .replaceAll("%22http://www\\.w3\\.org/(2000/svg|1998/Math/MathML|1999/xhtml)%22", "");
    assertTrue(page.contains("<canvas") && !page.contains("http") && !page.contains("src="));
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "default"})
  void aRunThatCannotFinishEndsWithAReasonAndAValidPlan(String profile) throws Exception {
    Files.writeString(folder.resolve("site.json"), ISLANDS);
    assertTrue(
        cplp.run("run site.json --plan plan.json --profile " + profile)
            .expect(3)
            .err()
            .contains("task 1 is blocked: "));
    assertTrue(cplp.run("verify site.json plan.json").expect(0).out().contains("1 of 2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run none.json                          | none.json: there is no such file
          run broken.json --plan kept.json       | broken.json: line 1
          run site.json --radius 0               | --radius must be a finite number above 0
          run site.json --lookahead NaN          | lookahead must be between 0 and
          run site.json --priority newest        | known: deadline, oldest, urgent, weighted
          run site.json --plan nowhere/plan.json | nowhere does not exist
          run site.json --plan site.json         | already reads or writes it
          run site.json --plugins nowhere        | the plug-in folder does not exist
          verfy site.json                        | Did you mean: cplp verify
              dmeo | Did you mean: cplp demo
              serve --prot 1 | Did you mean: cplp serve --port
              run site.json plan.json | one argument too many
              serve site.json --port 0 --data kept.json | since it is a file; choose another
              run newer.json | not "cplp-instance/3"; use a newer CPLP
          """)
  void badInputExitsWithTwoAndLosesNothing(String arguments, String complaint) throws Exception {
    Files.writeString(folder.resolve("site.json"), ISLANDS);
    Files.writeString(folder.resolve("broken.json"), "{\"graph\": ");
    Files.writeString(folder.resolve("kept.json"), "earlier");
    Files.writeString(
        folder.resolve("newer.json"), "{\"format\": \"cplp-instance/3\"," + ISLANDS.substring(1));
    Product.Result result = cplp.run(arguments).expect(2);
    assertTrue(result.err().contains(complaint) && result.out().isEmpty(), result.err());
    assertEquals("earlier", Files.readString(folder.resolve("kept.json")));
    assertEquals(ISLANDS, Files.readString(folder.resolve("site.json")));
  }

  @ParameterizedTest
  @CsvSource({
    "precompute, no precompute service",
    "planner.sipp, short-planner",
    "orchestrator, org.cplp.api.site.Sites"
  })
  void aJarWithoutABundleNamesTheMissingService(String bundle, String complaint) throws Exception {
    Path jar = Files.copy(Product.JAR, folder.resolve("lacking.jar"));
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      Path launch = zip.getPath("launcher.properties");
      Files.writeString(
          launch, Files.readString(launch).replaceFirst(",org\\.cplp\\." + bundle + ",", ","));
    }
    assertTrue(cplp.run("demo", "-jar", jar.toString()).expect(1).err().contains(complaint));
  }

  @Test
  void aMapAndASpreadsheetBecomeAMovingFleetAndAReport() throws Exception {
    Files.writeString(
        folder.resolve("floor.txt"), "type octile\nheight 3\nwidth 4\nmap\n....\n.@@.\n....\n");
    Files.writeString(
        folder.resolve("jobs.csv"),
        "ID;Pickup;Delivery;Release\n007;0,0;3,2;1,5\n=1+1;3,0;0,2;2\n");
    cplp.run("import floor.txt --agents 2 --radius 0.4 --task-file jobs.csv --output site.json")
        .expect(0);
    cplp.run("run site.json --report report.csv").expect(0);
    List<String> rows = Files.readAllLines(folder.resolve("report.csv"));
    assertTrue(
        rows.get(1).startsWith("0,'007,completed,a")
            && rows.get(2).startsWith("1,'=1+1,completed,a"),
        rows.toString());
    assertTrue(
        cplp.run("run floor.txt").expect(0).err().contains("this run uses --agents 1 --tasks 10"));
    assertEquals(
        20,
        cplp.run("inspect floor.txt --json --html map.html")
            .expect(0)
            .json()
            .get("edges")
            .getAsInt());
    assertTrue(Files.readString(folder.resolve("map.html")).contains("class MapView"));
  }

  @Test
  void aRadiusFarTooLargeForTheMapGetsAMessageNotAnOutOfMemoryError() throws Exception {
    cplp.run("generate --agents 1 --rho 3000 --output site.json").expect(0);
    assertTrue(
        cplp.run("run site.json --radius 500", "-Xmx128m")
            .expect(2)
            .err()
            .contains("conflict pairs"));
  }

  @Test
  void benchComparesStrategiesAndWritesATableAndAReport() throws Exception {
    cplp.run("generate --agents 8 --output site.json").expect(0);
    cplp.run("bench site.json --variant assignment=earliest --variant profile=paper --output out")
        .expect(0);
    List<String> rows = Files.readAllLines(folder.resolve("out/compare.csv"));
    assertEquals(4, rows.size());
    assertTrue(rows.get(3).contains("profile=paper"), rows.toString());
    assertTrue(Files.readString(folder.resolve("out/report.html")).contains("Chart.js"));
  }

  @Test
  void benchRepeatsThePapersExperimentAndSweepsTheRate() throws Exception {
    cplp.run("bench --experiment paper,capacity --agents 10 --seeds 1").expect(0);
    assertEquals(1 + 3 * 2, Files.readAllLines(folder.resolve("cplp-bench/paper.csv")).size());
    String sweep = Files.readString(folder.resolve("cplp-bench/capacity.csv"));
    assertTrue(sweep.contains(",yes") && sweep.contains(",no"), sweep);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aResultThatStandardOutputDoesNotTakeIsAFailure() throws Exception {
    ProcessBuilder command = cplp.command("generate").redirectOutput(new File("/dev/full"));
    Process process = command.start();
    assertTrue(process.errorReader(UTF_8).readLine().contains("did not take the whole result"));
    assertEquals(1, process.waitFor());
  }

  @Test
  @Timeout(120)
  void anInterruptedCommandSaysWhatToDoAndLeavesNothingBehind() throws Exception {
    Process process = cplp.command("bench --preset full --output out").start();
    try {
      while (!Files.exists(folder.resolve("out"))) {
        Thread.sleep(20);
      }
      process.toHandle().destroy();
      assertEquals(
          List.of(
              "cplp: interrupted. No file is left half written; run the command again to start over."),
          process.errorReader(UTF_8).lines().toList());
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertEquals(List.of(), List.of(folder.resolve("out").toFile().list()));
  }

  @Test
  void inputThatCannotFitInMemoryIsRefusedWithTheRemedy() throws Exception {
    Files.writeString(
        folder.resolve("tasks.json"),
        ISLANDS.replace("[\"b\", 1],", "[\"b\", 1],".repeat(150_000)));
    Files.writeString(folder.resolve("long.json"), ISLANDS + " ".repeat(20_000_000));
    Files.writeString(
        folder.resolve("vast.map"),
        "height 500\nwidth 500\nmap\n" + (".".repeat(500) + "\n").repeat(500));
    Files.writeString(folder.resolve("site.json"), ISLANDS);
    for (String input :
        List.of("tasks.json", "long.json", "vast.map", "site.json --tasks 1000000")) {
      assertTrue(
          cplp.run("run " + input, "-Xmx64m").expect(2).err().contains("JAVA_OPTS=-Xmx1g"), input);
    }
    assertTrue(cplp.run("run site.json --delay 1e6").expect(2).err().contains("at most 3600"));
  }

  @Test
  void theSummaryStatesTheFleetThatWasPlannedFor() throws Exception {
    Files.writeString(folder.resolve("site.json"), "{\"raduis\": 1.4," + ISLANDS.substring(1));
    Product.Result result = cplp.run("run site.json --speed 2").expect(3);
    assertTrue(
        result.out().contains("of radius 1.0 m and speed 2.0 m/s")
            && result.err().contains("\"raduis\""),
        result.toString());
    cplp.run("run site.json --strict").expect(2);
  }
}
