import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the workloads and prints Markdown tables. The script {@code run} beside it starts it. */
public final class Benchmark {
  /** Each program is started this often, in turn with the others, and its best time counts. */
  private static final int ROUNDS = 3;

  private static final List<String> PARTS =
      List.of(
          "cycle", "snails", "community", "column", "outcomes", "start", "size", "rows", "space");

  private static final String COMMUNITY = "releng/benchmarks/community.crm";
  private static final String COLUMN = "releng/benchmarks/column.crm";
  private static final String CYCLE = "releng/benchmarks/cycle.crm";
  private static final String SNAILS = "dsl-examples/papers/snails.crm";

  private record Workload(String name, String options, String column, double check, int repeats) {}

  private static final List<Workload> WORKLOADS =
      List.of(
          new Workload(
              "cycle", CYCLE + " --until 1000 --atol 1e-10", "predator", 0.644104414, 3000),
          new Workload(
              "snails",
              SNAILS + " --set alpha0=100 --until 10000 --atol 1e-12",
              "digger",
              1.52566162e-3,
              3000),
          new Workload(
              "community", COMMUNITY + " --until 1000 --atol 1e-10", "R[1]", 0.271796087, 600),
          new Workload(
              "column",
              COLUMN + " --until 5000 --atol 1e-10 --show biomass",
              "biomass",
              511.961597,
              100));

  private record Timing(double millis, double value) {}

  /** What a process took, and its output unless that was thrown away. */
  private record Usage(double seconds, double megabytes, String output) {}

  private final Path root;
  private final String launcher;
  private final Path work;

  private Benchmark(Path root, String launcher, Path work) {
    this.root = root;
    this.launcher = launcher;
    this.work = work;
  }

  public static void main(String[] args) throws InterruptedException {
    List<String> parts = args.length > 3 ? List.of(args).subList(3, args.length) : PARTS;
    if (!PARTS.containsAll(parts)) {
      System.err.println("Choose among: " + String.join(" ", PARTS));
      System.exit(2);
    }
    Benchmark benchmark = new Benchmark(Path.of(args[0]), args[1], Path.of(args[2]));
    try {
      // Builds the product if need be, and lets it prepare its quick start.
      benchmark.forager("check " + CYCLE, false);
      boolean accurate = benchmark.solvers(parts);
      benchmark.wholeCommands(parts);
      System.exit(accurate ? 0 : 1);
    } catch (IOException e) {
      System.err.println("error: " + e.getMessage());
      System.exit(1);
    }
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  /** Returns whether Forager came within 1e-5 of every check value. */
  private boolean solvers(List<String> parts) throws IOException, InterruptedException {
    List<Workload> chosen = WORKLOADS.stream().filter(each -> parts.contains(each.name())).toList();
    if (!chosen.isEmpty()) {
      print("| Workload | Program | Best time, ms | Forager's time / this | Relative error |");
      print("|---|---|--:|--:|--:|");
    }
    boolean accurate = true;
    for (Workload workload : chosen) {
      // An explicit method is no contender on a stiff problem.
      List<String> programs =
          switch (workload.name()) {
            case "snails" -> List.of("Forager", "CVODE", "deSolve");
            case "column" -> List.of("Forager", "CVODE");
            default -> List.of("Forager", "Boost odeint", "CVODE", "deSolve");
          };
      Timing[] best = new Timing[programs.size()];
      for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < best.length; i++) {
          Timing timing = time(programs.get(i), workload);
          best[i] = round == 0 || timing.millis() < best[i].millis() ? timing : best[i];
        }
      }
      for (int i = 0; i < best.length; i++) {
        double error = Math.abs(best[i].value() / workload.check() - 1);
        print(
            "| %s | %s | %.3f | %.2f | %.0e |",
            workload.name(),
            programs.get(i),
            best[i].millis(),
            best[0].millis() / best[i].millis(),
            error);
        accurate &= i > 0 || error <= 1e-5;
      }
    }
    return accurate;
  }

  private Timing time(String program, Workload workload) throws IOException, InterruptedException {
    if (program.equals("Forager")) {
      String json =
          forager(
                  "simulate "
                      + workload.options()
                      + " --rtol 1e-8 --threads 1 --format json --repeat "
                      + workload.repeats(),
                  true)
              .output();
      return new Timing(last(json, "bestMillis"), last(json, workload.column()));
    }
    String peers = work.resolve("peers").toString();
    List<String> command =
        switch (program) {
          case "Boost odeint" -> List.of(peers, "boost", workload.name(), "300");
          case "CVODE" -> List.of(peers, "cvode", workload.name(), "100");
          default -> List.of("Rscript", "releng/benchmarks/peers.R", workload.name(), "8");
        };
    String[] words = execute(command, true).output().strip().split(" ");
    return new Timing(Double.parseDouble(words[0]), Double.parseDouble(words[1]));
  }

  /** The last number under a key. */
  private static double last(String json, String key) throws IOException {
    int at = json.lastIndexOf('"' + key + '"' + ':');
    Matcher number = Pattern.compile("\": *(-?\\d[\\d.eE+-]*)").matcher(json);
    if (at < 0 || !number.find(at)) {
      throw new IOException("Forager's result has no " + key);
    }
    return Double.parseDouble(number.group(1));
  }

  private void wholeCommands(List<String> parts) throws IOException, InterruptedException {
    if (PARTS.subList(WORKLOADS.size(), PARTS.size()).stream().anyMatch(parts::contains)) {
      print("%n| Work | Time, s | Peak memory, MB |%n|---|--:|--:|");
    }
    if (parts.contains("outcomes")) {
      Usage usage =
          forager(
              "outcomes dsl-examples/papers/patches.crm --scenario logisticRenewal --x QD=0.01..1 --y QG=0.01..0.6"
                  + " --points 200 --threads 2 --format json --repeat 12",
              true);
      print(
          "| `outcomes`, 200 by 200, on patches, warm | %.2f | |",
          last(usage.output(), "bestMillis") / 1000);
    }
    if (parts.contains("start")) {
      row("`invasion` on the snails, whole process", best("invasion " + SNAILS, 7));
    }
    if (parts.contains("size")) {
      List<Usage> usages = new ArrayList<>();
      for (int size : List.of(100, 316, 1000)) {
        usages.add(
            best(
                "simulate " + COMMUNITY + " --until 1000 --format csv --set size=" + size, ROUNDS));
        row("community of size " + size + ", whole process", usages.getLast());
      }
      ratio("size 316 over size 100", usages.get(1), usages.get(0));
    }
    if (parts.contains("rows")) {
      Usage fewer = best("simulate " + CYCLE + " --until 1000 --step 1e-3 --format csv", 1);
      Usage more = best("simulate " + CYCLE + " --until 1000 --step 1e-4 --format csv", 1);
      row("a million rows as CSV, whole process", fewer);
      row("ten million rows as CSV, whole process", more);
      ratio("ten million rows over a million", more, fewer);
    }
    if (parts.contains("space")) {
      for (int cells : List.of(1000, 10_000)) {
        String json =
            forager(
                    "simulate "
                        + COLUMN
                        + " --until 5000 --atol 1e-10 --show biomass --threads 1 --format json --repeat 20 --set n="
                        + cells,
                    true)
                .output();
        print("| a column of %d cells, warm | %.3f | |", cells, last(json, "bestMillis") / 1000);
      }
      row(
          "`invasion` on a column of 200 cells",
          best("invasion " + COLUMN + " --set n=200", ROUNDS));
      row("a plane of 200 by 200", best("simulate releng/benchmarks/plane.crm --until 100", 1));
    }
  }

  private static void row(String what, Usage usage) {
    print("| %s | %.2f | %.0f |", what, usage.seconds(), usage.megabytes());
  }

  private static void ratio(String what, Usage a, Usage b) {
    print("| %s | %.1f× | %.1f× |", what, a.seconds() / b.seconds(), a.megabytes() / b.megabytes());
  }

  private Usage best(String arguments, int tries) throws IOException, InterruptedException {
    Usage best = forager(arguments, false);
    for (int i = 1; i < tries; i++) {
      Usage usage = forager(arguments, false);
      best = usage.seconds() < best.seconds() ? usage : best;
    }
    return best;
  }

  private Usage forager(String arguments, boolean keep) throws IOException, InterruptedException {
    return execute(
        Stream.concat(Stream.of(launcher), Stream.of(arguments.split(" "))).toList(), keep);
  }

  private Usage execute(List<String> command, boolean keep)
      throws IOException, InterruptedException {
    Path output = work.resolve("output");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(root.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .redirectOutput(
                keep
                    ? ProcessBuilder.Redirect.to(output.toFile())
                    : ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    long start = System.nanoTime();
    Process process = builder.start();
    CompletableFuture<Long> end = process.onExit().thenApply(ended -> System.nanoTime());
    double megabytes = Double.NaN;
    while (!process.waitFor(keep ? 1000 : 20, TimeUnit.MILLISECONDS)) {
      megabytes = peakMegabytes(process.pid(), megabytes);
    }
    if (process.exitValue() != 0) {
      throw new IOException(String.join(" ", command) + " ended with " + process.exitValue());
    }
    return new Usage((end.join() - start) / 1e9, megabytes, keep ? Files.readString(output) : "");
  }

  /**
   * Linux's record of the most resident memory so far. The launchers end in exec, so the id is
   * Java's.
   */
  private static double peakMegabytes(long pid, double known) {
    try (BufferedReader status =
        Files.newBufferedReader(Path.of("/proc", Long.toString(pid), "status"))) {
      for (String line = status.readLine(); line != null; line = status.readLine()) {
        if (line.startsWith("VmHWM:")) {
          return Long.parseLong(line.replaceAll("\\D", "")) / 1024.0;
        }
      }
      return known;
    } catch (IOException endedOrNotLinux) {
      return known;
    }
  }
}
