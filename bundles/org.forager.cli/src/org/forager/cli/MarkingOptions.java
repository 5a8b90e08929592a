package org.forager.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.forager.core.ForagerException;
import org.forager.core.result.Result;
import org.forager.course.Submissions;
import org.forager.dsl.Reading;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options and the marking of a folder that {@code compare} and {@code lesson} share. */
final class MarkingOptions {
  @CommandLine.Mixin ResultOutput output = new ResultOutput();

  @CommandLine.Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description =
          "The time for each model, after which it is undecided. Default: 300, and in a folder 20.")
  @Nullable Double seconds;

  /** The time for a single model. */
  Duration limit() {
    return limit(Duration.ofMinutes(5));
  }

  private Duration limit(Duration usual) {
    output.check();
    if (seconds == null) {
      return usual;
    }
    if (!(seconds > 0)) {
      throw ForagerException.usage("The option 'timeout' must be above 0.");
    }
    return Duration.ofMillis((long) Math.ceil(Math.min(seconds, 1e9) * 1000));
  }

  int folder(Path folder, Reading reference, Console console) throws IOException {
    Result result = Submissions.mark(folder, reference, limit(Submissions.PATIENCE));
    output.write(console, false, stream -> result);
    return Objects.equals(result.summary().get("same"), result.summary().get("submissions"))
        ? ExitCode.DONE
        : ExitCode.FAULT;
  }
}
