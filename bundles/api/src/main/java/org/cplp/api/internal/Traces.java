package org.cplp.api.internal;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Says where other people's code threw. */
public final class Traces {
  private Traces() {}

  /** Returns the exception, with the innermost line that the author of {@code plugIn} wrote. */
  public static String describe(Throwable thrown, Object plugIn) {
    String home = plugIn.getClass().getPackageName() + ".";
    return thrown
        + firstFrame(thrown, name -> name.startsWith(home))
            .or(
                () ->
                    firstFrame(
                        thrown, name -> !name.matches("(java|jdk|sun|org\\.cplp\\.api)\\..*")))
            .map(frame -> " at " + frame)
            .orElse("");
  }

  /** Returns the whole stack trace, causes included. */
  public static String full(Throwable thrown) {
    StringWriter text = new StringWriter();
    thrown.printStackTrace(new PrintWriter(text));
    return text.toString().stripTrailing();
  }

  private static Optional<StackTraceElement> firstFrame(
      Throwable thrown, Predicate<String> className) {
    return Stream.of(thrown.getStackTrace())
        .filter(frame -> className.test(frame.getClassName()))
        .findFirst();
  }
}
