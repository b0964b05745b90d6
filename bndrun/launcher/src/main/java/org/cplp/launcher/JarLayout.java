package org.cplp.launcher;

/**
 * Where things are in the executable jar. The classes of all its bundles lie at the root, because
 * Java can archive and load those several times faster than classes in nested jars.
 */
final class JarLayout {
  /** The framework's properties, and {@link #BUNDLES}. */
  static final String PROPERTIES = "launcher.properties";

  /** The property that names the bundles, in the order they start. */
  static final String BUNDLES = "launch.bundles";

  private JarLayout() {}

  /** Returns the file that lists a bundle's entries, one on each line. */
  static String listOf(String bundle) {
    return "bundles/" + bundle + "/entries.txt";
  }

  /** Returns where a bundle's entry is. Those that several bundles have are kept apart. */
  static String pathOf(String bundle, String entry) {
    boolean isOwn =
        entry.startsWith("META-INF/") || entry.startsWith("OSGI-") || entry.indexOf('/') < 0;
    return isOwn ? "bundles/" + bundle + "/" + entry : entry;
  }
}
