package org.cplp.cli.internal.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** What commands work with: the framework's services, and the standard streams. */
public final class CommandContext {
  private final BundleContext context;
  private final Interruption interruption;
  private final PrintWriter out;
  private final PrintWriter err;

  private volatile Supplier<String> linePrefix = () -> "";

  public CommandContext(BundleContext context) {
    this.context = context;
    PrintWriter unguarded = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    interruption = new Interruption(message -> unguarded.println(line(message)));
    out =
        new PrintWriter(
            new BufferedWriter(new OutputStreamWriter(interruption.guard(System.out), UTF_8)),
            true);
    err = new PrintWriter(new OutputStreamWriter(interruption.guard(System.err), UTF_8), true);
  }

  public BundleContext context() {
    return context;
  }

  /** For results. */
  public PrintWriter out() {
    return out;
  }

  /** For progress, warnings and errors. */
  public PrintWriter err() {
    return err;
  }

  public void warn(String message) {
    complain("warning: " + message);
  }

  public void complain(String message) {
    err.println(line(message));
  }

  /** A message may quote a file, whose control characters must not steer the terminal. */
  private String line(String message) {
    return linePrefix.get() + "cplp: " + message.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }

  /** Has each message from now on begin with the date and the site's time, as a log's lines do. */
  public void dateMessages(ZoneId zone, DoubleSupplier siteTime) {
    linePrefix = () -> now(zone) + String.format(Locale.ROOT, " [%.1f s] ", siteTime.getAsDouble());
  }

  /** The same with the date alone, while there is no site. */
  public void dateMessages(ZoneId zone) {
    linePrefix = () -> now(zone) + " ";
  }

  private static String now(ZoneId zone) {
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
        ZonedDateTime.now(zone).truncatedTo(ChronoUnit.SECONDS));
  }

  public Interruption interruption() {
    return interruption;
  }

  /** Returns the service, or throws an {@link IllegalStateException} that names it. */
  public <T> T service(Class<T> type) {
    ServiceReference<T> reference = context.getServiceReference(type);
    T service = reference == null ? null : context.getService(reference);
    if (service == null) {
      throw new IllegalStateException(
          "the service "
              + type.getName()
              + " is not available: its bundle, or one it needs, is missing or did not start");
    }
    return service;
  }
}
