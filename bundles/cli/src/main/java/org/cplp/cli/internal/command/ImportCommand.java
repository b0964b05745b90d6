package org.cplp.cli.internal.command;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.cplp.api.io.Formats;
import org.cplp.api.model.Instance;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.context.ExitCode;
import org.cplp.cli.internal.options.PluginOptions;
import org.cplp.cli.internal.options.SiteOptions;
import org.cplp.cli.internal.report.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Convert another tool's map, such as LIF, openTCS, Open-RMF, Nav2 or MovingAI, to an instance.")
public final class ImportCommand implements Callable<Integer> {
  private final CommandContext cli;

  @Parameters(paramLabel = "MAP", description = "The map; its format is recognised by content.")
  private Path file;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Where to write, instead of standard output.")
  private @Nullable Path output;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed for placing robots and drawing tasks (default: 1).")
  private long seed = 1;

  @Mixin private SiteOptions site = new SiteOptions();
  @Mixin private PluginOptions plugins = new PluginOptions();

  public ImportCommand(CommandContext cli) {
    this.cli = cli;
  }

  @Override
  public Integer call() {
    OutputFile.check(site.inputs(file), output);
    plugins.load(cli);
    Instance instance = site.read(cli, file, seed);
    OutputFile.writeOrPrint(
        cli, output, out -> cli.service(Formats.class).writeInstance(instance, out));
    return ExitCode.DONE;
  }
}
