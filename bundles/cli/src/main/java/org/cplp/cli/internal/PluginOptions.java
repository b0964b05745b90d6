package org.cplp.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a folder of plug-ins. */
final class PluginOptions {
  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Folder of plug-in bundles to load.")
  private @Nullable Path folder;

  /** Loads the folder, if one is named, and returns it for commands that go on watching it. */
  Optional<PluginFolder> load(CommandContext cli) {
    Optional<PluginFolder> plugins =
        Optional.ofNullable(folder)
            .map(path -> new PluginFolder(cli.context(), path, cli::warn, cli::complain));
    plugins.ifPresent(PluginFolder::scan);
    return plugins;
  }
}
