package org.cplp.cli.internal.options;

import java.nio.file.Path;
import java.util.Optional;
import org.cplp.cli.internal.context.CommandContext;
import org.cplp.cli.internal.plugins.PluginFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a folder of plug-ins. */
public final class PluginOptions {
  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Folder of plug-in bundles to load.")
  private @Nullable Path folder;

  /** Loads the folder, if one is named, and returns it for commands that go on watching it. */
  public Optional<PluginFolder> load(CommandContext cli) {
    Optional<PluginFolder> plugins =
        Optional.ofNullable(folder)
            .map(path -> new PluginFolder(cli.context(), path, cli::warn, cli::complain));
    plugins.ifPresent(PluginFolder::scan);
    return plugins;
  }
}
