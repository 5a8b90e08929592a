package org.forager.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepCommandTest {
  @TempDir Path folder;
  private Path model;
  private Path output;

  /** x = 1 / (1 - a t), which blows up before t = 1 if a is above 1. */
  @BeforeEach
  void write() throws IOException {
    Files.writeString(folder.resolve("rules.crm"), "model Rules\nfunction square(x) = x * x\n");
    model =
        Files.writeString(
            folder.resolve("m.crm"),
            "model M\nimport \"rules.crm\"\nparameter a = 0 in -1 .. 0\nstate x starts 1\nx' = a * square(x)\n");
    output = folder.resolve("out.csv");
  }

  private Invocation sweep(String options) {
    List<Object> words =
        new ArrayList<>(
            List.of("sweep", "simulate", model, "--until", 1, "--step", 1, "-o", output));
    words.addAll(List.of(options.split(" ", -1)));
    return Invocation.of(words.toArray());
  }

  private String table(String options) throws IOException {
    Invocation run = sweep(options);
    assertEquals(0, run.exit(), run.err());
    assertFalse(Files.exists(folder.resolve("out.csv.sweep")));
    return Files.readString(output);
  }

  private static List<Map<String, String>> rows(String csv) {
    List<String[]> lines =
        csv.lines().map(line -> line.split(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1)).toList();
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, cells.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> lines.getFirst()[i], i -> cells[i])))
        .toList();
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void gridsAreCrossedAndAFailingPointIsARow() throws IOException {
    List<Map<String, String>> rows = rows(table("--grid a=-1..2:3 --grid x=0.25,1"));
    assertEquals(5 * 2 + 1, rows.size());
    for (Map<String, String> row : rows.subList(0, 10)) {
      assertEquals("ok", row.get("status"));
      assertEquals(
          1 / (1 / number(row, "set.x") - number(row, "a") * number(row, "t")),
          number(row, "x"),
          1e-6);
    }
    assertEquals(
        List.of("6", "2", "failed"),
        Stream.of("point", "a", "status").map(rows.getLast()::get).toList());
    assertTrue(rows.getLast().get("reason").contains("m.crm:5"), rows.getLast().toString());
  }

  @Test
  void aHypercubeHasOnePointInEachStratum() throws IOException {
    List<Map<String, String>> rows =
        rows(table("--latin 20 --vary a --vary x=0.01..1:log --table summary"));
    List<Integer> strata = IntStream.range(0, 20).boxed().toList();
    assertEquals(
        strata, rows.stream().map(row -> (int) (20 * (number(row, "a") + 1))).sorted().toList());
    assertEquals(
        strata,
        rows.stream()
            .map(row -> (int) (10 * (Math.log10(number(row, "x")) + 2)))
            .sorted()
            .toList());
  }

  @Test
  void setsComeFromADataFile() throws IOException {
    Path sets =
        Files.writeString(folder.resolve("sets.csv"), "site;a;x\nnorth;-0,5;1\nsouth;0,5;1\n");
    assertEquals(2, number(rows(table("--sets " + sets)).getLast(), "x"), 1e-6);
    Files.writeString(sets, "a,xx\n1,2\n");
    assertTrue(sweep("--sets " + sets).err().contains("'xx'"));
  }

  @Test
  void labelsStayWithTheirRows() throws IOException {
    Path sets =
        Files.writeString(
            folder.resolve("sets.csv"),
            "site,plot,a,status\n\"north, wet\",007,-1,old\n=south,12,0,new\n");
    String options = "--grid x=1,2 --table summary --sets " + sets;
    assertTrue(sweep(options).err().contains("--label 'plot'"));
    assertTrue(sweep(options + " --label plt").err().contains("no column"));
    List<String> lines = table(options + " --label plot").lines().toList();
    assertTrue(lines.get(0).startsWith("point,x,a,site,plot,label.status,status,"), lines.get(0));
    assertTrue(lines.get(3).startsWith("3,2,-1,\"north, wet\",007,old,ok,"), lines.get(3));
    assertTrue(lines.get(4).startsWith("4,2,0,'=south,12,new,ok,"), lines.get(4));
  }

  @Test
  void aDashIsStandardOutput() throws IOException {
    String expected = table("--grid a=-1..2:4");
    output = Path.of("-");
    assertEquals(expected, sweep("--grid a=-1..2:4").out());
    assertFalse(Files.exists(output) || Files.exists(Path.of("-.sweep")));
    assertTrue(sweep("--grid a=-1..2:4 --slurm").err().contains("need -o FILE"));
  }

  @Test
  void anEarlierReleasesPointsAreKept() throws IOException {
    String grid = "--grid a=-1..0:4";
    String expected = table(grid);
    Path plan = folder.resolve("out.csv.sweep/plan.txt");
    assertEquals(0, sweep(grid + " --shard 1/2").exit());
    Files.writeString(plan, Files.readString(plan).replaceAll("Forager: .*", "Forager: 0.0.1"));
    assertTrue(sweep(grid + " --shard 2/2").err().contains("Another release"));
    // Another release may derive other formulas from the same text.
    Files.writeString(plan, Files.readString(plan).replaceAll("model: .*", "model: 0"));
    assertTrue(sweep(grid).err().contains("--merge writes the table"));
    assertTrue(sweep("--grid a=-2..0:4 --merge").err().contains("list of points has changed"));
    assertEquals(expected, table(grid + " --merge"));
  }

  @Test
  void threadsShardsAndTornJournalsChangeNothing() throws IOException {
    String grid = "--grid a=-1..2:24";
    String expected = table(grid + " --threads 1");
    Random random = new Random(7);
    for (int trial = 0; trial < 5; trial++) {
      for (String shard : List.of("1/3", "2/2", "3/3")) {
        assertEquals(0, sweep(grid + " --shard " + shard).exit());
      }
      assertTrue(sweep(grid + " --merge").err().contains("4 of 24 points are not done"));
      try (Stream<Path> files = Files.list(folder.resolve("out.csv.sweep"))) {
        for (Path journal : files.filter(file -> file.toString().endsWith(".journal")).toList()) {
          byte[] bytes = Files.readAllBytes(journal);
          Files.write(journal, Arrays.copyOf(bytes, random.nextInt(bytes.length)));
        }
      }
      assertEquals(expected, table(grid + " --threads 3"));
    }
  }

  @Test
  void aChangedImportOrOptionIsNotResumed() throws IOException {
    assertEquals(0, sweep("--grid a=-1..0:4 --shard 1/2").exit());
    assertEquals("2 of 4 points done.\n", sweep("--grid a=-1..0:4 --status").out());
    assertTrue(sweep("--grid a=-1..0:5").err().contains("the list of points has changed"));
    assertTrue(sweep("--grid a=-1..0:4 --rtol 1e-4").err().contains("the analysis has changed"));
    Files.writeString(folder.resolve("rules.crm"), "model Rules\nfunction square(x) = x\n");
    Invocation refused = sweep("--grid a=-1..0:4");
    assertEquals(1, refused.exit());
    assertTrue(refused.err().contains("the model has changed"), refused.err());
    assertEquals(Math.exp(-1), number(rows(table("--grid a=-1..0:4 --restart")).get(1), "x"), 1e-6);
  }
}
