package org.cplp.web.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageFilesTest {
  private static final String PAGE =
      """
      <link rel="icon" href="data:,">
      <link rel="stylesheet" href="a/look.css">
      <script type="module" src="a/main.js"></script>
      """;
  private static final Set<String> OWN = Set.of("a.html", "a/look.css", "a/main.js");

  /** Returns the files of a page with this script. The file {@code b/other.js} imports it back. */
  static PageFiles withScript(String script) {
    Map<String, String> files =
        Map.of(
            "a.html",
            PAGE,
            "a/look.css",
            "b::after { content: '$1'; }",
            "a/main.js",
            script,
            "b/other.js",
            "import \"../a/main.js\";");
    return new PageFiles("a.html", path -> Optional.ofNullable(files.get(path)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "import \"../b/other.js\";",
        "import other from \"../b/other.js\";",
        "import * as other from \"./../b/other.js\";",
        "// A comment\nimport {\n  one,\n  $two as from,\n} from \"../b/other.js\";",
        "export * from \"../b/other.js\";",
        "export { one };\nexport { two } from \"../b/other.js\";"
      })
  void everyFormOfImportIsFollowed(String script) {
    assertEquals(
        Set.of("a.html", "a/look.css", "a/main.js", "b/other.js"),
        withScript(script).all().keySet());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/** @import { Type } from \"./types.js\"; */",
        "// import \"../b/other.js\";",
        "export const text = 'taken from \"../b/other.js\";';"
      })
  void commentsAndTextsLoadNothing(String script) {
    assertEquals(OWN, withScript(script).all().keySet());
  }

  @Test
  void aMissingFileIsNamedWithTheFileThatLoadsIt() {
    assertEquals(
        "a/main.js loads a/gone.js, which does not exist",
        assertThrows(IllegalStateException.class, () -> withScript("import \"./gone.js\";"))
            .getMessage());
  }
}
