package org.cplp.cli.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;

/**
 * Clears away what killed CPLP processes left in the temporary folder. Each process lists its own
 * files in a marker, and holds a lock on it for as long as it lives.
 */
final class TemporaryFiles {
  private static final String MARKER = "cplp-owner";
  private static final Pattern UNPACKED_JAR = Pattern.compile("resource\\d+\\.jar");

  /** Kept reachable, because the lock ends when its channel is collected. */
  private static final List<FileChannel> HELD = new CopyOnWriteArrayList<>();

  private TemporaryFiles() {}

  /** Returns the folder that the launcher made for this process's bundles. */
  static Optional<Path> folder(BundleContext context) {
    return Optional.ofNullable(context.getProperty(Constants.FRAMEWORK_STORAGE))
        .map(Path::of)
        .filter(TemporaryFiles::isStorage);
  }

  static void claimAndClearStale(BundleContext context) {
    folder(context)
        .ifPresent(
            own -> {
              try {
                claim(own);
                try (DirectoryStream<Path> others =
                    Files.newDirectoryStream(
                        requireNonNull(own.getParent()), TemporaryFiles::isStorage)) {
                  for (Path other : others) {
                    if (!other.equals(own)) {
                      clearIfStale(other, own);
                    }
                  }
                }
              } catch (IOException | DirectoryIteratorException noHarm) {
                // What is left costs disk space only, and the next start tries again.
              }
            });
  }

  private static boolean isStorage(Path path) {
    return String.valueOf(path.getFileName()).matches("osgi\\.\\d+\\.fw")
        && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
  }

  /** The marker gets its name only once it is locked, so no other process takes it for stale. */
  private static void claim(Path own) throws IOException {
    Path draft = own.resolve(MARKER + ".new");
    Files.write(draft, unpackedJars());
    FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE);
    HELD.add(channel);
    channel.lock();
    Files.move(draft, own.resolve(MARKER));
  }

  private static List<String> unpackedJars() {
    return BundleContext.class.getClassLoader() instanceof URLClassLoader loader
        ? Stream.of(loader.getURLs())
            .map(url -> url.getPath().replaceFirst(".*/", ""))
            .filter(UNPACKED_JAR.asMatchPredicate())
            .toList()
        : List.of();
  }

  private static void clearIfStale(Path other, Path own) {
    Path marker = other.resolve(MARKER);
    try {
      if (!Files.getOwner(other).equals(Files.getOwner(own)) || isLocked(marker)) {
        return;
      }
      for (String jar : Files.readAllLines(marker)) {
        if (UNPACKED_JAR.matcher(jar).matches()) {
          Files.deleteIfExists(other.resolveSibling(jar));
        }
      }
      try (Stream<Path> files = Files.walk(other)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException | UncheckedIOException notOurs) {
      // It has no marker, or another process is clearing it too.
    }
  }

  private static boolean isLocked(Path marker) throws IOException {
    try (FileChannel channel = FileChannel.open(marker, StandardOpenOption.WRITE)) {
      return channel.tryLock() == null;
    }
  }
}
