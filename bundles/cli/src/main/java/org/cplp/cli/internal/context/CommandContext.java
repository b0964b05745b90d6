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
  private final PrintWriter out =
      new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out, UTF_8)), true);
  private final PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);

  private volatile String interruptMessage =
      "interrupted. No file is left half written; run the command again to start over.";

  private volatile Supplier<String> linePrefix = () -> "";

  public CommandContext(BundleContext context) {
    this.context = context;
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

  /** A message may quote a file, whose control characters must not steer the terminal. */
  public void complain(String message) {
    err.println(linePrefix.get() + "cplp: " + message.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?"));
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

  /** Sets what to say if the process is ended from outside, as by Ctrl-C. */
  public void setInterruptMessage(String message) {
    interruptMessage = message;
  }

  public void printInterruptMessage() {
    if (!interruptMessage.isEmpty()) {
      complain(interruptMessage);
    }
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
