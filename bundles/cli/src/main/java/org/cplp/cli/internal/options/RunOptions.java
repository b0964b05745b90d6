package org.cplp.cli.internal.options;

import static java.lang.Double.POSITIVE_INFINITY;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.internal.Traces;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.TaskState;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Simulator;
import org.cplp.api.site.Settings;
import org.cplp.api.site.SiteListener;
import org.cplp.api.site.Sites;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.context.ExitCode;
import org.cplp.cli.internal.report.OutputFile;
import org.cplp.cli.internal.report.ProgressBar;
import org.cplp.cli.internal.report.SummaryText;
import org.cplp.cli.internal.report.TaskReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * What {@code run} and {@code demo} share: simulate an instance, and write and print the result.
 */
public final class RunOptions {
  private static final int MAX_REASONS_SHOWN = 5;

  @Option(names = "--plan", paramLabel = "FILE", description = "Write the plan as JSON.")
  private @Nullable Path planFile;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write a page that replays the plan.")
  private @Nullable Path htmlFile;

  @Option(
      names = "--report",
      paramLabel = "CSV",
      description = "Write each task's outcome for a spreadsheet.")
  private @Nullable Path reportFile;

  @Option(names = "--json", description = "Print the summary as JSON.")
  private boolean json;

  @Option(
      names = "--until",
      paramLabel = "TIME",
      description = "Plan nothing after this time; what is planned is driven to its end.")
  private @Nullable Double until;

  /** Makes this the page's file unless the user named one, and returns the one that holds. */
  public Path htmlOr(Path standard) {
    htmlFile = Objects.requireNonNullElse(htmlFile, standard);
    return htmlFile;
  }

  public void checkOutputs(List<Path> inputs) {
    OutputFile.check(inputs, planFile, htmlFile, reportFile);
  }

  /** Returns the exit code. */
  public int run(CommandContext cli, String title, Instance instance, Settings settings) {
    InternalFormats formats = cli.service(InternalFormats.class);
    Run run = simulate(cli, instance, settings);
    if (planFile != null) {
      OutputFile.write(cli, planFile, out -> formats.writePlan(instance, run.plan(), out));
    }
    if (htmlFile != null) {
      OutputFile.write(cli, htmlFile, out -> formats.writeReplay(title, instance, run.plan(), out));
    }
    if (reportFile != null) {
      OutputFile.write(
          cli, reportFile, out -> formats.writeCsv(TaskReport.of(instance, run.plan()), out));
    }
    cli.out().println(json ? SummaryText.json(run.summary()) : SummaryText.table(run.summary()));
    explainLeftOvers(cli, instance, run.plan());
    return run.summary().completed() == run.summary().tasks() ? ExitCode.DONE : ExitCode.INCOMPLETE;
  }

  private Run simulate(CommandContext cli, Instance instance, Settings settings) {
    double end = until == null ? POSITIVE_INFINITY : Quantities.seconds("--until", until);
    cli.service(Sites.class).services(settings);
    try (ProgressBar bar = new ProgressBar(cli.err(), instance.tasks().size(), "tasks")) {
      return cli.service(Simulator.class)
          .run(
              instance,
              settings,
              end,
              new SiteListener() {
                @Override
                public void taskChanged(int task, TaskState state) {
                  if (state.status() == TaskState.Status.COMPLETED) {
                    bar.advance();
                  }
                }

                @Override
                public void notice(String message) {
                  bar.close();
                  cli.warn(message);
                }

                @Override
                public void plugInThrew(Throwable thrown) {
                  cli.complain(Traces.full(thrown));
                }
              });
    }
  }

  private static void explainLeftOvers(CommandContext cli, Instance instance, Plan plan) {
    int[] left =
        IntStream.range(0, plan.tasks().size())
            .filter(task -> plan.tasks().get(task).status() != TaskState.Status.COMPLETED)
            .toArray();
    Arrays.stream(left)
        .limit(MAX_REASONS_SHOWN)
        .forEach(
            task -> {
              String id =
                  instance.tasks().get(task) instanceof Job job && !job.id().isEmpty()
                      ? " (\"" + job.id() + "\")"
                      : "";
              cli.warn(
                  "task "
                      + task
                      + id
                      + " is "
                      + plan.tasks().get(task).status().label()
                      + ": "
                      + plan.tasks().get(task).reason());
            });
    if (left.length > MAX_REASONS_SHOWN) {
      cli.warn(
          (left.length - MAX_REASONS_SHOWN)
              + " more tasks are not completed; --plan writes every reason");
    }
  }
}
