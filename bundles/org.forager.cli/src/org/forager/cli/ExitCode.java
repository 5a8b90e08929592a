package org.forager.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.WholeFile;

/** What the process tells its caller, and what the user is told when something is thrown. */
final class ExitCode {
  static final int DONE = 0;
  static final int FAULT = 1;
  static final int USAGE = 2;
  static final int NUMERICS = 3;

  private ExitCode() {}

  static int report(Throwable thrown, Console console) {
    switch (thrown) {
      case ForagerException known -> {
        known.messages().forEach(console::report);
        return switch (known.kind()) {
          case MODEL -> FAULT;
          case USAGE -> USAGE;
          case NUMERICS -> NUMERICS;
        };
      }
      case UncheckedIOException wrapped -> {
        return report(Objects.requireNonNull(wrapped.getCause()), console);
      }
      case IOException failed -> {
        if (Console.isClosedPipe(failed)) {
          return DONE;
        }
        return say(
            console,
            FAULT,
            "cannot-write",
            "Reading or writing failed: " + WholeFile.reason(failed) + ".");
      }
      case OutOfMemoryError full -> {
        return say(
            console,
            NUMERICS,
            "out-of-memory",
            "This needs more than the "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB of memory allowed. Ask for less, or allow more, as with FORAGER_OPTS=-Xmx8g.");
      }
      default -> {
        return say(
            console,
            NUMERICS,
            "internal",
            "Forager itself failed ("
                + thrown
                + "). Run it with --debug, and report what it prints.");
      }
    }
  }

  private static int say(Console console, int exit, String code, String text) {
    console.report(Message.error(code, text, Place.NOWHERE));
    return exit;
  }
}
