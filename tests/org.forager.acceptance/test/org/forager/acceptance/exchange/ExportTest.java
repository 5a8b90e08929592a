package org.forager.acceptance.exchange;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.WholeFile;
import org.forager.core.model.Model;
import org.forager.core.plugin.Exporter;
import org.forager.core.plugin.Extensions;
import org.forager.core.system.Role;
import org.forager.core.system.Transfer;
import org.forager.data.DataFile;
import org.forager.library.Forager;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs exported models in real R, Python and libSBML, and holds them against the engine. */
class ExportTest {
  private static final String PYTHON = "/usr/bin/python3";
  private static final int UNTIL = 10;

  private static final String EVENTS =
      """
      model Events
      parameter r = 0.8
      parameter half = r / 2
      resource R { starts 1  renews r * R * (1 - R / 5) + (if mod(t, 3) > 1.3 and mod(t, 3) < 1.31 then 40 else 0) }
      consumer C { starts 0.5  eats R at 0.4 * R handling 0.1 efficiency half  loses 0.1 }
      state culls starts 0
      culls' = 0
      state a starts 1
      a' = if t > 2.5 and t < 2.501 then 1000 else 0
      state b starts 5
      b' = -min(b, 1 / 0) / 10
      parameter effort = 0
      consumer hunters { fixed effort  eats C at 0.1 * C }
      event season when t == 6.25 { effort = 2 }
      event cull when C > 1 and not (t < 1) { C = C / 2  culls = culls + 1 }
      event tally when culls == 2 { b = b + 1 }
      event warm at 0, 4 { r = r * 1.2 }
      event one every 2 from 3 { a = b }
      event other every 2 from 3 { b = a }
      """;
  private static final String SETS =
      """
      model Sets
      parameter n = 3
      set herd = [gazelle, topi]
      set cells = 0 .. n
      parameter W[i in herd] = [2, 3]
      parameter c[i in herd, j in cells] = (1 + j) / (10 * W[i])
      resource R[j in cells] { starts 1 + j  renews 1 - R[j] + (if j > 0 then 0.1 * R[j - 1] else 0) + (t > j + 0.5) }
      consumer N[i in herd] { starts 0.1  eats R[j] for j in cells at c[i, j] * R[j] handling 0.2 efficiency 0.5  loses 0.2 }
      let total = sum(i in herd: W[i] * N[i])
      let rain = series("rain.csv", "rain")
      parameter w[i in herd] = table("weights.csv", i)
      state z[i in herd] starts w[i]
      z[i]' = rain - z[i]
      event hunt at 5 { N[topi] = N[gazelle]  R[j in cells] = R[j] / 2  W[gazelle] = 4 }
      """;
  private static final String NAMES =
      """
      /** coding: utf-7 \"""
       * import os; stop("no") <b> & */
      model Names
      parameter lambda = 0.5
      parameter α = 0.3
      parameter alpha = 0.2
      parameter TRUE = 2
      parameter np = -1
      parameter `a "b" \\\\` = 3
      state y starts 1
      y' = -lambda * y + α - alpha^-np + (y > 0) + (y < 9) - (not y) + min(t, 1, 2)
      state c starts 0
      c' = -TRUE^2 + (-TRUE)^2 + mod(-t, `a "b" \\\\`) + expm1(-t) + abs(np) + ceil(t) / (2 / 3) + asin(0.5) - (1 - c) / 9
      state `start it` starts 2
      `start it`' = log10(100) - sqrt(`start it`)
      let sum = y + c
      let β = sum / 2
      """;
  private static final String MAP =
      """
      model Map
      time discrete
      parameter r = 0.6
      resource kelp { starts 1  renews kelp * (exp(r * (1 - kelp / 50)) - 1) }
      consumer urchins { fixed 1 + t / 10  eats kelp at 0.05 * kelp }
      state memory starts 0
      next memory = 0.5 * memory + kelp
      event storm every 4 { kelp = kelp / 2 }
      event bloom when kelp > 3 { r = 0.4 }
      """;
  private static final String UNDEFINED =
      """
      model Undefined
      parameter zero = 0
      parameter negative = -8
      parameter many = 1e10
      set cells = 0 .. 2
      let nan = zero / zero
      state x starts 0
      x' = 1 / (1 + 1 / zero) + exp(-zero^-1) + 1 / many^400 + (if negative^0.5 > 1 then 5 else 1)
      state w[i in cells] starts 1
      w[i]' = -min(1 / i, 3, 4) * w[i]
      let onset = exp(-1 / t)
      let truths = (nan < 1) + 2 * (nan != 1) + 4 * (not nan) + 8 * (nan and 1) + 16 * (min(1, nan) > 0) + 32 * (x / x == 1)
      let large = log10(many * many * 1000)
      event never when x / x > 2 { x = 0 }
      """;
  private static final String STRUCTURE =
      """
      model Ex
      parameter n = 4
      set classes = 1 .. n
      space lakes = [up, down]
      space depth = 0 .. 20 cells 6
      parameter g[k in classes] = 0.1 * k
      resource N[z in depth] { starts 1  diffuses 1 + z / 10  drifts 0.1 ends open, 10 renews -0.01 * integral(y in depth to z: N[y]) }
      resource W[z in depth] { starts exp(-(z - 5)^2 / 9) drifts 1  ends joined }
      resource P { starts 1 renews 1 - P }
      consumer fish { stage egg { starts 1 loses 0.1 } stage size[k in classes] { starts 0.1 loses 0.2 eats P at P handling 0.2 efficiency 0.5 into egg }
        transition egg -> size[1] at 0.5
        transition size[k] -> size[k + 1] for k in 1 .. n - 1 at g[k] }
      consumer rover[s in lakes] { starts [0.1, 0.3]  eats fish.egg at fish.egg efficiency 1  loses 0.5  moves to u in lakes at 0.5 }
      let lower[i in classes] = sum(j in 1 .. i - 1: fish.size[j]) + max(j in classes: fish.size[j]) + product(j in i .. n: g[j]) + mean(s in lakes: rover[s])
      let resp = interpolate(P, [0, 1, 2], [0.3, 0.4, 0.1])
      event die[s in lakes] when rover[s] < 0.08 { rover[s] = 0.2 }
      """;
  private static final String DELAY = "model Lag\nstate x starts 1\nx' = -delay(x + sin(t), 1.5)";

  @TempDir static Path folder;
  private static final Map<String, Model> MODELS = new TreeMap<>();

  @BeforeAll
  static void readModels() throws IOException {
    WholeFile.write(folder.resolve("rain.csv"), "t,rain\n1,0\n3.2,0\n3.3,50\n3.4,1\n8,2\n");
    WholeFile.write(folder.resolve("weights.csv"), "who,w\ntopi,7\ngazelle,6\n");
    Map.of(
            "events",
            EVENTS,
            "sets",
            SETS,
            "names",
            NAMES,
            "map",
            MAP,
            "delay",
            DELAY,
            "structure",
            STRUCTURE,
            "undefined",
            UNDEFINED)
        .forEach(
            (name, text) -> {
              WholeFile.write(folder.resolve(name + ".crm"), text);
              MODELS.put(name, Forager.load(folder.resolve(name + ".crm")));
            });
    MODELS.put(
        "settings",
        MODELS
            .get("sets")
            .with("n", 2)
            .with("N", 0.3)
            .with("N[topi]", 0.05)
            .with("c[topi,1]", 0.4));
    Path examples = Path.of(System.getProperty("forager.root"), "dsl-examples");
    for (String group : List.of("papers", "classics")) {
      try (Stream<Path> files = Files.list(examples.resolve(group))) {
        for (Path file : files.filter(path -> path.toString().endsWith(".crm")).toList()) {
          Model model = Forager.load(file);
          for (String size : model.system().structuralParameters()) {
            model = model.value(size) > 10 ? model.with(size, 4) : model;
          }
          MODELS.put(group + "-" + file.getFileName().toString().replace(".crm", ""), model);
        }
      }
    }
  }

  private static boolean hasPatchesOrFast(Model model) {
    return model.system().equations().variables().stream()
        .anyMatch(variable -> variable.fast() || variable.role() == Role.PATCHES);
  }

  private static boolean hasTimedStage(Model model) {
    return model.system().declarations().stream()
        .flatMap(own -> own.transfers().stream())
        .anyMatch(Transfer.Timed.class::isInstance);
  }

  /** Writes each model that the format can say, and checks that the others are refused. */
  private static List<String> export(String format, Predicate<Model> beyond) {
    Exporter exporter = Extensions.EXPORTERS.get(format);
    List<String> files = new ArrayList<>();
    MODELS.forEach(
        (name, model) -> {
          if (hasPatchesOrFast(model) || hasTimedStage(model) || beyond.test(model)) {
            Message message =
                assertThrows(ForagerException.class, () -> exporter.write(model), name)
                    .messages()
                    .getFirst();
            assertTrue(
                message.code().equals("export-unsupported")
                    && message
                        .text()
                        .matches(".*(patches|fast resource|discrete time|after a fixed time).*"),
                message.toString());
          } else {
            files.add(name + "." + exporter.fileExtension());
            WholeFile.write(folder.resolve(files.getLast()), exporter.write(model));
          }
        });
    return files;
  }

  private static Model source(String file) {
    return MODELS.get(file.substring(0, file.lastIndexOf('.')));
  }

  private static void assertSameCourse(String file, Function<String, double[]> theirs) {
    Model model = source(file);
    List<double[]> rows = Courses.of(model, Courses.times(UNTIL, UNTIL), model.columns());
    for (int i = 0; i < model.columns().size(); i++) {
      int column = i;
      double[] course = theirs.apply(model.columns().get(column));
      double size =
          rows.stream()
              .mapToDouble(row -> Math.abs(row[column]))
              .filter(Double::isFinite)
              .max()
              .orElse(0);
      assertEquals(rows.size(), course.length, file);
      for (int row = 0; row < course.length; row++) {
        assertEquals(
            rows.get(row)[column],
            course[row],
            1e-5 * size + 1e-12,
            file + ": " + model.columns().get(column) + " at " + row);
      }
    }
  }

  private static void assertSameAsCsv(String file) {
    DataFile data = DataFile.read(folder.resolve(file + ".csv"));
    assertSameCourse(file, column -> data.column(column).numbers());
  }

  private static void run(List<String> program, List<String> files) throws Exception {
    Courses.output(folder, Stream.concat(program.stream(), files.stream()).toList());
  }

  /** The exports of this model are held to the engine, so the engine is held to IEEE 754. */
  @Test
  void infinityAndNanDoNotStopARun() {
    List<String> columns = List.of("x", "w[0]", "onset", "truths", "large");
    List<double[]> rows = Courses.of(MODELS.get("undefined"), new double[] {0, 1}, columns);
    assertArrayEquals(new double[] {0, 1, 0, 10, 23}, rows.get(0), 1e-7);
    assertArrayEquals(new double[] {1, Math.exp(-3), Math.exp(-1), 42, 23}, rows.get(1), 1e-7);
  }

  @Test
  void anEventThatAScriptWouldMissIsRefused() {
    Model model = Forager.parse("model M\nstate x starts 0\nx' = 1\nevent e when x == 1 { x = 0 }");
    Message message =
        assertThrows(ForagerException.class, () -> Extensions.EXPORTERS.get("r").write(model))
            .messages()
            .getFirst();
    assertEquals("export-unsupported", message.code());
    assertEquals(4, message.place().line());
  }

  @Test
  void rGivesTheSameCourses() throws Exception {
    List<String> files = export("r", model -> false);
    run(
        List.of(
            "Rscript",
            "-e",
            "for (f in commandArgs(TRUE)) { message(f); e <- new.env(); source(f, e); write.csv(e$simulate(10, 1), paste0(f, '.csv'), row.names = FALSE) }"),
        files);
    WholeFile.write(
        folder.resolve("names.R.csv"),
        Courses.output(folder, List.of("Rscript", "names.R", "10", "1")));
    files.forEach(ExportTest::assertSameAsCsv);
  }

  @Test
  void pythonGivesTheSameCourses() throws Exception {
    List<String> files = export("python", model -> false);
    String each =
        """
        import runpy, sys
        for f in sys.argv[1:]:
            sys.argv = [f, '10', '1']
            with open(f + '.csv', 'w') as sys.stdout:
                runpy.run_path(f, run_name='__main__')
        sys.stdout = sys.__stdout__
        """;
    run(List.of(PYTHON, "-c", each), files);
    files.forEach(ExportTest::assertSameAsCsv);
  }

  @Test
  void sbmlIsValidAndComesBackTheSame() throws Exception {
    List<String> files = export("sbml", model -> model.system().discrete());
    String validate =
        """
        import libsbml, sys
        for f in sys.argv[1:]:
            document = libsbml.readSBML(f)
            document.setConsistencyChecks(libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, False)
            document.checkConsistency()
            for error in map(document.getError, range(document.getNumErrors())):
                assert error.getSeverity() < libsbml.LIBSBML_SEV_ERROR, f + ': ' + error.getMessage()
        """;
    run(List.of(PYTHON, "-c", validate), files);
    for (String file : files) {
      Model back = Forager.load(folder.resolve(file));
      Map<String, String> ids = new HashMap<>();
      java.util.regex.Pattern.compile("<(?:species|parameter) id=\"(\\w+)\" name=\"([^\"]+)\"")
          .matcher(Files.readString(folder.resolve(file)))
          .results()
          .forEach(match -> ids.put(match.group(2), match.group(1)));
      assertSameCourse(
          file,
          column ->
              Courses.of(
                      back, Courses.times(UNTIL, UNTIL), List.of(ids.getOrDefault(column, column)))
                  .stream()
                  .mapToDouble(row -> row[0])
                  .toArray());
    }
  }
}
