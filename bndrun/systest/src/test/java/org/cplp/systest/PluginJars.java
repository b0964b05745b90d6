package org.cplp.systest;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.osgi.framework.BundleActivator;

/** Writes the jars that tests put into a plug-in folder. */
final class PluginJars {
  private PluginJars() {}

  /** Writes a jar that has only a manifest. */
  static void write(Path jar, Map<String, String> headers) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    headers.forEach(manifest.getMainAttributes()::putValue);
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
  }

  /** Writes a bundle of this one class. */
  static void write(Path jar, Class<? extends BundleActivator> activator, String imports)
      throws IOException {
    write(
        jar,
        Map.of(
            "Bundle-ManifestVersion",
            "2",
            "Bundle-SymbolicName",
            activator.getSimpleName(),
            "Bundle-Activator",
            activator.getName(),
            "Import-Package",
            imports));
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      String entry = activator.getName().replace('.', '/') + ".class";
      Files.createDirectories(zip.getPath(entry).getParent());
      Files.copy(Path.of("target/test-classes", entry), zip.getPath(entry));
    }
  }
}
