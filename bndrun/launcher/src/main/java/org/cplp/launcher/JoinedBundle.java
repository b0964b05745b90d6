package org.cplp.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.osgi.framework.connect.ConnectContent;
import org.osgi.framework.connect.ConnectModule;

/** One bundle's share of the executable jar, as the framework sees it. */
final class JoinedBundle implements ConnectModule, ConnectContent {
  private final ZipFile jar;
  private final String bundle;
  private final Set<String> entries;

  JoinedBundle(ZipFile jar, String bundle) throws IOException {
    this.jar = jar;
    this.bundle = bundle;
    try (InputStream list = jar.getInputStream(jar.getEntry(JarLayout.listOf(bundle)))) {
      entries =
          new LinkedHashSet<>(Arrays.asList(new String(list.readAllBytes(), UTF_8).split("\n", 0)));
    }
  }

  @Override
  public ConnectContent getContent() {
    return this;
  }

  @Override
  public Optional<Map<String, String>> getHeaders() {
    // The framework then reads the manifest.
    return Optional.empty();
  }

  @Override
  public Iterable<String> getEntries() {
    return entries;
  }

  @Override
  public Optional<ConnectEntry> getEntry(String path) {
    return entries.contains(path)
        ? Optional.of(new Entry(jar, path, jar.getEntry(JarLayout.pathOf(bundle, path))))
        : Optional.empty();
  }

  @Override
  public Optional<ClassLoader> getClassLoader() {
    return Optional.of(JoinedBundle.class.getClassLoader());
  }

  @Override
  public void open() {
    // The jar is open for as long as the process runs.
  }

  @Override
  public void close() {
    // The other bundles still need the jar.
  }

  private record Entry(ZipFile jar, String getName, ZipEntry entry) implements ConnectEntry {
    @Override
    public long getContentLength() {
      return entry.getSize();
    }

    @Override
    public long getLastModified() {
      return entry.getTime();
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return jar.getInputStream(entry);
    }
  }
}
