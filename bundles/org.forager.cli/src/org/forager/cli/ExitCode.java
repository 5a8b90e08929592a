package org.forager.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.forager.core.ForagerException;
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
    Throwable cause = thrown instanceof UncheckedIOException ? thrown.getCause() : thrown;
    if (cause instanceof IOException failed && console.isClosedPipe(failed)) {
      return DONE;
    }
    ForagerException known = explained(thrown);
    known.messages().forEach(console::report);
    return switch (known.kind()) {
      case MODEL -> FAULT;
      case USAGE -> USAGE;
      case NUMERICS -> NUMERICS;
    };
  }

  static ForagerException explained(Throwable thrown) {
    return switch (thrown) {
      case ForagerException known -> known;
      case UncheckedIOException wrapped -> explained(Objects.requireNonNull(wrapped.getCause()));
      case IOException failed ->
          ForagerException.model(
              "cannot-write",
              "Reading or writing failed: " + WholeFile.reason(failed) + ".",
              Place.NOWHERE);
      case OutOfMemoryError full ->
          ForagerException.numerics(
              "out-of-memory",
              "This needs more than the "
                  + (Runtime.getRuntime().maxMemory() >> 20)
                  + " MB of memory allowed. Ask for less, or allow more, as with FORAGER_OPTS=-Xmx8g.",
              Place.NOWHERE);
      default ->
          ForagerException.numerics(
              "internal",
              "Forager itself failed ("
                  + thrown
                  + "). Run it with --debug, and report what it prints.",
              Place.NOWHERE);
    };
  }
}
