package org.cplp.web.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.internal.Pages;
import org.osgi.service.component.annotations.Component;

/** The pages in this bundle's folder {@code web}. Nothing is read until one is asked for. */
@Component
public final class BundledPages implements Pages {
  @Override
  public void write(String page, Data data, Writer out) throws IOException {
    SingleFilePage.write(new PageFiles(page, BundledPages::read), data, out);
  }

  @Override
  public Map<String, String> files(String page) {
    return new PageFiles(page, BundledPages::read).all();
  }

  static Optional<String> read(String path) {
    try (InputStream in = BundledPages.class.getResourceAsStream("/web/" + path)) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
