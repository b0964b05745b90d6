package org.cplp.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The temporary folder that holds one process's framework. The process locks a marker in it for as
 * long as it lives, so that a later start can tell what a killed process left, and clear it away.
 */
final class StorageFolder {
  private static final String PREFIX = "osgi.";
  private static final String SUFFIX = ".fw";
  private static final String MARKER = "cplp-owner";

  private final Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
  private final Path folder;
  private final FileChannel marker;

  StorageFolder() throws IOException {
    folder = create();
    // The marker gets its name only once it is locked, so no other process takes it for stale.
    Path draft = folder.resolve(MARKER + ".new");
    marker = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      marker.lock();
      Files.move(draft, folder.resolve(MARKER));
    } catch (IOException noLocksHere) {
      // Without a marker the folder is never taken for stale.
    }
  }

  Path path() {
    return folder;
  }

  void clearStale() {
    String[] names = parent.toFile().list();
    for (String name : names == null ? new String[0] : names) {
      if (name.startsWith(PREFIX) && name.endsWith(SUFFIX) && isStale(parent.resolve(name))) {
        delete(parent.resolve(name));
      }
    }
  }

  void delete() {
    try {
      marker.close();
    } catch (IOException noHarm) {
      // The lock ends with the process.
    }
    delete(folder);
  }

  /** {@code Files.createTempDirectory} would first seed a secure generator, which is slow. */
  private Path create() throws IOException {
    FileAttribute<?>[] ownerOnly =
        parent.getFileSystem().supportedFileAttributeViews().contains("posix")
            ? new FileAttribute<?>[] {
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))
            }
            : new FileAttribute<?>[0];
    while (true) {
      String name = PREFIX + (ThreadLocalRandom.current().nextLong() >>> 1) + SUFFIX;
      try {
        return Files.createDirectory(parent.resolve(name), ownerOnly);
      } catch (FileAlreadyExistsException taken) {
        // Another name is drawn.
      }
    }
  }

  private boolean isStale(Path other) {
    try {
      if (other.equals(folder)
          || !Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)
          || !Files.getOwner(other).equals(Files.getOwner(folder))) {
        return false;
      }
      try (FileChannel channel =
          FileChannel.open(other.resolve(MARKER), StandardOpenOption.WRITE)) {
        return channel.tryLock() != null;
      }
    } catch (IOException notOurs) {
      // It has no marker, or another process is clearing it too.
      return false;
    }
  }

  private static void delete(Path path) {
    File[] children =
        Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) ? path.toFile().listFiles() : null;
    for (File child : children == null ? new File[0] : children) {
      delete(child.toPath());
    }
    try {
      Files.deleteIfExists(path);
    } catch (IOException noHarm) {
      // What is left costs disk space only.
    }
  }
}
