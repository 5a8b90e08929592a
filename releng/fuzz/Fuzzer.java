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
import org.forager.sbml.xmile.XmileImporter;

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

  private static final String ARRAYS =
      """
      <xmile><sim_specs><start>1</start><stop>9</stop><dt>0.5</dt></sim_specs>
      <dimensions><dim name="D"><elem name="p"/><elem name="q"/></dim><dim name="N" size="2"/></dimensions>
      <macro name="M"><parm default="1">x</parm><eqn>SMTHN(x, 2, 3) + PREVIOUS(SELF, 0)</eqn></macro>
      <model><variables><module name="B"><connect to="in" from=".a"/></module>
      <aux name="a"><eqn>SUM(s[*, 1:2]) + M(PULSE(1, 2, 3)) + g(DELAY(TIME, 1))</eqn></aux>
      <stock name="s"><dimensions><dim name="D"/><dim name="N"/></dimensions><eqn>1,2;3,4</eqn>
      <element subscript="p, 1"><eqn>IF N > 1 THEN 2 ELSE 3</eqn></element><outflow>B.f</outflow><non_negative/></stock>
      <gf name="g" type="discrete"><xpts>0,1</xpts><ypts>2,3</ypts></gf></variables></model>
      <model name="B"><variables><aux name="in"/><flow name="f"><eqn>TREND(in, 2)</eqn></flow><flow name="o"/>
      <stock name="c"><eqn>1</eqn><inflow>f</inflow><outflow>o</outflow><conveyor><len>2</len></conveyor></stock></variables></model></xmile>
      """;
  private static final String RULES =
      """
      <sbml level="3"><model><listOfParameters><parameter id="a" constant="false"/><parameter id="b" constant="false"/>
      <parameter id="c" value="1" constant="false"/></listOfParameters><listOfRules>
      <algebraicRule><math><apply><minus/><ci>a</ci><apply><times/><ci>b</ci><ci>c</ci></apply></apply></math></algebraicRule>
      <algebraicRule><math><apply><minus/><apply><exp/><ci>b</ci></apply><ci>a</ci></apply></math></algebraicRule></listOfRules>
      <listOfEvents><event><trigger persistent="false"><math><apply><gt/><ci>a</ci><cn>1</cn></apply></math></trigger>
      <delay><math><ci>c</ci></math></delay><priority><math><ci>b</ci></math></priority><listOfEventAssignments>
      <eventAssignment variable="c"><math><ci>a</ci></math></eventAssignment></listOfEventAssignments></event></listOfEvents></model></sbml>
      """;

  private Fuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Files.write(INPUT, input);
    switch (System.getProperty("reader")) {
      case "model" -> refusable(() -> evaluate(Engine.compile(ModelReader.read(INPUT).orThrow())));
      case "data" -> refusable(() -> use(DataFile.read(INPUT)));
      case "xmile" -> refusable(() -> evaluate(Forager.parse(XmileImporter.stepped(INPUT))));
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
    List<String> seeds =
        switch (args[0]) {
          case "data" -> TABLES;
          case "xmile" ->
              List.of(
                  ARRAYS, Files.readString(Path.of(args[1], "dsl-examples/imports/hares.xmile")));
          default -> models(Path.of(args[1]));
        };
    if (args[0].equals("sbml")) {
      Files.writeString(Path.of("corpus/seed-rules"), RULES);
    }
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
