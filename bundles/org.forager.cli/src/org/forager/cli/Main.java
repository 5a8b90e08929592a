package org.forager.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Spelling;
import org.forager.core.Version;
import org.forager.core.Workers;
import org.forager.plugins.UserPlugins;
import picocli.CommandLine;

/** The {@code forager} command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws InterruptedException {
    Console console =
        new Console(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err));
    AtomicInteger code = new AtomicInteger(ExitCode.NUMERICS);
    Thread worker = Workers.thread(() -> code.set(run(List.of(args), console)));
    worker.start();
    worker.join();
    System.exit(code.get());
  }

  /** Runs one command line and returns its exit code. */
  public static int run(List<String> args, Console console) {
    try {
      int code = dispatch(args.stream().filter(arg -> !arg.equals("--debug")).toList(), console);
      console.out().flush();
      return code;
    } catch (IOException
        | RuntimeException
        | OutOfMemoryError
        | StackOverflowError
        | LinkageError e) {
      console.flushQuietly();
      if (args.contains("--debug")) {
        e.printStackTrace(console.err());
      }
      return ExitCode.report(e, console);
    }
  }

  private static int dispatch(List<String> args, Console console) throws IOException {
    String name = args.isEmpty() ? "help" : args.getFirst();
    List<String> rest = args.isEmpty() ? args : args.subList(1, args.size());
    // These two change the plug-ins first, and activate them afterwards.
    if (!name.equals("plugins") && !name.equals("ide")) {
      Commands.activate(UserPlugins.current()).forEach(console::report);
    }
    switch (name) {
      case "--version", "-V" -> {
        console.println("Forager " + Version.number());
        return ExitCode.DONE;
      }
      case "help", "--help", "-h" -> {
        if (!rest.isEmpty()) {
          return dispatch(List.of(rest.getFirst(), "--help"), console);
        }
        console.out().write(Commands.overview());
        return ExitCode.DONE;
      }
      default -> {
        return execute(name, rest, console);
      }
    }
  }

  private static int execute(String name, List<String> args, Console console) throws IOException {
    Command command = Commands.find(name);
    CommandLine.Model.CommandSpec spec = command.describe(args).name("forager " + name);
    spec.addOption(
        CommandLine.Model.OptionSpec.builder("--help", "-h")
            .usageHelp(true)
            .description("Shows this help.")
            .build());
    spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).width(100);
    CommandLine line =
        new CommandLine(spec)
            .setExpandAtFiles(false)
            .setInterpolateVariables(false)
            .setSeparator(" ");
    try {
      if (line.parseArgs(separated(args)).isUsageHelpRequested()) {
        console.out().write(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
        return ExitCode.DONE;
      }
    } catch (CommandLine.ParameterException e) {
      throw ForagerException.usage(explain(e, spec) + " See '" + spec.name() + " --help'.");
    }
    return command.run(console);
  }

  /** Takes {@code --until=5} as {@code --until 5}. */
  private static String[] separated(List<String> args) {
    return args.stream()
        .flatMap(arg -> arg.startsWith("--") ? Stream.of(arg.split("=", 2)) : Stream.of(arg))
        .toArray(String[]::new);
  }

  private static String explain(
      CommandLine.ParameterException fault, CommandLine.Model.CommandSpec spec) {
    if (fault instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().getFirst();
      return word.startsWith("-")
          ? "There is no option '" + word + "'." + Spelling.hint(word, spec.optionsMap().keySet())
          : "'" + word + "' is not expected here.";
    }
    return fault.getMessage() + ".";
  }
}
