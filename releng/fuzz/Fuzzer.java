import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.model.Model;
import org.forager.core.plugin.Extensions;
import org.forager.data.DataFile;
import org.forager.dsl.ModelReader;
import org.forager.engine.Engine;
import org.forager.library.Forager;
import org.forager.sbml.SbmlImporter;

/** Jazzer's target. A reader may refuse any input with a message, but may not fail otherwise. */
public final class Fuzzer {
  private static final Path INPUT = Path.of("input").toAbsolutePath();
  private static final List<String> TABLES =
      List.of(
          "t,hare,lynx\n0,30,4\n1,47.2,6.1\n2,NA,9.8\n",
          "Counts\n# by hand\n\nYear;Hare (kg/ha);lynx\r\n1900;30,5;4\r\n1901;1.047,2;\r\n",
          "date\tspecies\tcount\n2020-01-31\thare\t3\n2020-01-31\tlynx\t4e1\n2020-03-01\thare\t5\n",
          "\ufeffsep=;\n\"time [h]\";\"hare\"\n01/02/2024 10:30;\"1 234,5\"\n13/02/2024;12%\n",
          ",hare,lynx\nhare,1,2\nlynx,3,4\n");

  private Fuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Files.write(INPUT, input);
    switch (System.getProperty("reader")) {
      case "model" -> refusable(() -> evaluate(Engine.compile(ModelReader.read(INPUT).orThrow())));
      case "data" -> refusable(() -> use(DataFile.read(INPUT)));
      default -> refusable(() -> evaluate(Forager.parse(new SbmlImporter().read(INPUT))));
    }
  }

  private static void evaluate(Model model) {
    double[] start = model.start();
    model.rates().change(0, start, new double[start.length]);
  }

  private static void use(DataFile data) {
    List<String> names = List.of("hare", "lynx");
    refusable(() -> data.series("hare", "day"));
    refusable(() -> data.table(names, names));
    refusable(() -> data.wide(names).times(null));
  }

  private static void refusable(Runnable work) {
    try {
      work.run();
    } catch (ForagerException refusal) {
      if (refusal.messages().isEmpty()) {
        throw refusal;
      }
    }
  }

  /** Writes the first inputs for a reader, from the checkout's examples and manual. */
  public static void main(String[] args) throws IOException {
    List<String> seeds = args[0].equals("data") ? TABLES : models(Path.of(args[1]));
    for (int i = 0; i < seeds.size(); i++) {
      String seed = seeds.get(i);
      try {
        if (args[0].equals("sbml")) {
          Model model = Forager.parse(seed);
          seed = Extensions.EXPORTERS.call("sbml", exporter -> exporter.write(model));
        }
        Files.writeString(Path.of("corpus/seed-" + i), seed);
      } catch (ForagerException notExportable) {
        System.err.print('.');
      }
    }
  }

  private static List<String> models(Path root) throws IOException {
    List<String> models = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root.resolve("dsl-examples"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".crm")).toList()) {
        models.add(Files.readString(file).replaceAll("(?s)/\\*.*?\\*/", ""));
      }
    }
    for (String page : List.of("language.md", "messages.md")) {
      Pattern.compile("(?s)```crm[^\n]*\n(.*?)```")
          .matcher(Files.readString(root.resolve("docs").resolve(page)))
          .results()
          .forEach(block -> models.add(block.group(1)));
    }
    return models;
  }
}
