package org.cplp.web.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URLDecoder;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class SingleFilePageTest {
  @Test
  void styleSheetsAndScriptsAreInsideThePage() throws IOException {
    String page = page("import { $one } from \"../b/other.js\";", "{}");
    assertTrue(page.contains("<style>\nb::after { content: '$1'; }</style>"), page);
    assertTrue(page.contains("<script type=\"module\">import \"cplp/a/main.js\";</script>"), page);
    assertFalse(page.contains("src=") || page.contains("stylesheet"), page);
    assertEquals("import { $one } from \"cplp/b/other.js\";", module(page, "a/main.js"));
    assertEquals("import \"cplp/a/main.js\";", module(page, "b/other.js"));
  }

  @Test
  void aScriptKeepsEveryCharacterAndCannotCloseItsElement() throws IOException {
    String script = "const text = `</script><!-- #a ?b %41 \"\\n\" → 🚚`;\n\t// $1";
    String page = page(script, "{}");
    assertEquals(script, module(page, "a/main.js"));
    assertFalse(page.contains("</script><!--"), page);
  }

  @Test
  void theDataCannotCloseItsElement() throws IOException {
    assertTrue(
        page("", "[\"</script>\\\\<<\"]")
            .contains("json\">[\"\\u003c/script>\\\\\\u003c\\u003c\"]</script>"));
  }

  @Test
  void aPageHasExactlyOneScript() {
    String tag = "<script type=\"module\" src=\"a.js\"></script>";
    for (String html : new String[] {"", tag + tag}) {
      PageFiles files = new PageFiles("a.html", path -> Optional.of(html));
      assertThrows(
          IllegalStateException.class,
          () -> SingleFilePage.write(files, out -> {}, new StringWriter()));
    }
  }

  private static String page(String script, String json) throws IOException {
    StringWriter page = new StringWriter();
    SingleFilePage.write(PageFilesTest.withScript(script), out -> out.write(json), page);
    return page.toString();
  }

  /** Returns a module's source. Its address must be free of all that a browser would drop. */
  private static String module(String page, String path) {
    Matcher entry =
        Pattern.compile(
                "\"cplp/" + path + "\": \"data:text/javascript;charset=utf-8,([^\"#\\\\\\n\\t]*)\"")
            .matcher(page);
    assertTrue(entry.find(), page);
    return URLDecoder.decode(entry.group(1), UTF_8).replace("\n//# sourceURL=cplp/" + path, "");
  }
}
