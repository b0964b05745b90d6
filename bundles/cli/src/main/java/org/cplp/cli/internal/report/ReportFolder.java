package org.cplp.cli.internal.report;

import java.nio.file.Path;
import java.util.List;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.internal.Report;
import org.cplp.cli.internal.context.CommandContext;

/** The folder into which a command writes its tables, and a page with their plots. */
public record ReportFolder(CommandContext cli, Path folder) {
  /** Creates the folder, and makes sure that the page replaces no input. */
  public ReportFolder prepare(List<Path> inputs) {
    OutputFile.createFolder(cli, folder);
    OutputFile.check(inputs, page());
    return this;
  }

  /** Writes the section's table, and prints its notes. */
  public void add(String name, Report.Section section) {
    OutputFile.write(
        cli,
        folder.resolve(name + ".csv"),
        out -> cli.service(InternalFormats.class).writeCsv(section.table(), out));
    cli.out().println(section.title());
    section.notes().forEach(note -> cli.out().println("  " + note));
  }

  public void finish(Report report) {
    OutputFile.write(
        cli, page(), out -> cli.service(InternalFormats.class).writeReport(report, out));
    cli.err().println("The report is " + page().toAbsolutePath().toUri());
  }

  private Path page() {
    return folder.resolve("report.html");
  }
}
