package org.cplp.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.osgi.framework.Constants;

/** A step of the build: turns the jar of jars that bnd exports into the {@link JarLayout}. */
public final class JarJoiner {
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final Map<String, byte[]> exported;
  private final Map<String, byte[]> joined = new LinkedHashMap<>();

  private JarJoiner(Map<String, byte[]> exported) {
    this.exported = exported;
  }

  /** Takes the exported jar, this module's jar, and the jar to write. */
  public static void main(String[] files) throws IOException {
    JarJoiner joiner = new JarJoiner(unzip(Files.readAllBytes(Path.of(files[0]))));
    joiner.join(Files.readAllBytes(Path.of(files[1])));
    joiner.write(Path.of(files[2]));
  }

  private void join(byte[] launcher) throws IOException {
    addText(JarFile.MANIFEST_NAME, "Manifest-Version: 1.0", "Main-Class: " + Main.class.getName());
    addText(
        "META-INF/services/org.osgi.framework.connect.FrameworkUtilHelper",
        ClassOwners.class.getName());
    addLibrary("cplp-launcher", launcher);
    for (String jar : header(exported, "Embedded-Runpath").split(",", -1)) {
      if (!jar.contains("biz.aQute.launcher")) {
        addLibrary(jar.replaceAll("^jar/|\\.jar$", ""), entry(exported, jar));
      }
    }
    Properties given = new Properties();
    given.load(open(exported, JarLayout.PROPERTIES));
    List<String> bundles = new ArrayList<>();
    for (String jar : given.getProperty(JarLayout.BUNDLES).split(",", -1)) {
      bundles.add(addBundle(entry(exported, jar)));
    }
    List<String> lines = new ArrayList<>();
    lines.add(JarLayout.BUNDLES + "=" + String.join(",", bundles));
    lines.add(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA + "=" + given.get("launch.system.packages"));
    for (String key : new TreeSet<>(given.stringPropertyNames())) {
      if (!key.startsWith("launch.")) {
        lines.add(key + "=" + given.get(key));
      }
    }
    addText(JarLayout.PROPERTIES, lines.toArray(String[]::new));
    exported.forEach(
        (name, bytes) -> {
          if (name.startsWith("serve/")) {
            add(name, bytes);
          }
        });
  }

  private void addLibrary(String library, byte[] jar) throws IOException {
    unzip(jar)
        .forEach(
            (name, bytes) -> {
              // Felix looks for its defaults at the root.
              boolean stays = name.startsWith("META-INF/services/") || name.endsWith(".properties");
              add(stays ? name : JarLayout.pathOf(library, name), bytes);
            });
  }

  private String addBundle(byte[] jar) throws IOException {
    Map<String, byte[]> entries = unzip(jar);
    String bundle = header(entries, Constants.BUNDLE_SYMBOLICNAME).replaceFirst(";.*", "");
    entries.forEach((name, bytes) -> add(JarLayout.pathOf(bundle, name), bytes));
    addText(JarLayout.listOf(bundle), entries.keySet().toArray(String[]::new));
    return bundle;
  }

  private void addText(String name, String... lines) {
    add(name, (String.join("\n", lines) + "\n").getBytes(UTF_8));
  }

  private void add(String name, byte[] bytes) {
    byte[] earlier = joined.putIfAbsent(name, bytes);
    if (earlier != null && !Arrays.equals(earlier, bytes)) {
      throw new IllegalStateException(
          name
              + " differs between two bundles. If an older build has left it behind, run mvn clean; otherwise carry one bundle as a jar, as serve.bundles does");
    }
  }

  /** Nothing is compressed, so that nothing has to be inflated at each start. */
  private void write(Path target) throws IOException {
    // A process that runs the earlier jar keeps it.
    Path partial = target.resolveSibling(target.getFileName() + ".part");
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)))) {
      for (Map.Entry<String, byte[]> file : joined.entrySet()) {
        CRC32 checksum = new CRC32();
        checksum.update(file.getValue());
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(file.getValue().length);
        entry.setCrc(checksum.getValue());
        entry.setTimeLocal(FIXED_TIME);
        out.putNextEntry(entry);
        out.write(file.getValue());
      }
    }
    Files.move(partial, target, StandardCopyOption.REPLACE_EXISTING);
  }

  private static Map<String, byte[]> unzip(byte[] jar) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(jar))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        // Some libraries carry their sources there.
        if (!entry.isDirectory() && !entry.getName().startsWith("OSGI-OPT/")) {
          files.put(entry.getName(), in.readAllBytes());
        }
      }
    }
    return files;
  }

  private static String header(Map<String, byte[]> jar, String name) throws IOException {
    return new Manifest(open(jar, JarFile.MANIFEST_NAME)).getMainAttributes().getValue(name);
  }

  private static InputStream open(Map<String, byte[]> jar, String name) {
    return new ByteArrayInputStream(entry(jar, name));
  }

  private static byte[] entry(Map<String, byte[]> jar, String name) {
    return Objects.requireNonNull(jar.get(name), name);
  }
}
