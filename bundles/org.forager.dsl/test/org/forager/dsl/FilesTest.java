package org.forager.dsl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.forager.core.Message;
import org.forager.core.expr.Expr;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.Symbol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesTest {
  @TempDir Path folder;

  private Reading read(String body) throws IOException {
    return ModelReader.read(write("main.crm", "model M\n" + body));
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static double y(Reading reading) {
    return new Constants(reading.orThrow()).value(new Expr.Ref("y"));
  }

  @Test
  void everyUsualEncodingReadsLikeTheCleanFile() throws IOException {
    String text = "model M\r\n/** Für\r\n * µ. */\r\nparameter größe = 2 [µg]\r\nlet y = größe";
    for (byte[] bytes :
        List.of(
            ("\ufeff" + text).getBytes(UTF_8),
            text.getBytes(StandardCharsets.UTF_16),
            ("\ufeff" + text).getBytes(StandardCharsets.UTF_16LE),
            text.getBytes(Charset.forName("windows-1252")),
            text.replace("\n", "").getBytes(UTF_8))) {
      Symbol symbol =
          ModelReader.read(Files.write(folder.resolve("m.crm"), bytes))
              .orThrow()
              .declarations()
              .getFirst()
              .symbol();
      assertEquals(
          List.of("größe", "µg", "Für\nµ.", 4, 11),
          List.of(
              symbol.name(),
              symbol.unit(),
              symbol.documentation(),
              symbol.place().line(),
              symbol.place().column()));
    }
  }

  @Test
  void aMissingFileIsAMessage() {
    assertEquals(
        List.of("cannot-read"),
        ModelReader.read(folder.resolve("none.crm")).messages().stream()
            .map(Message::code)
            .toList());
  }

  @Test
  void importsBringFunctionsUnitsAndParametersOnce() throws IOException {
    write("rules/base.crm", "unit ind parameter k = 3 [ind] parameter spare = 1");
    write(
        "rules/more.crm",
        "model More import \"base.crm\" function f(x) = k * x state ignored starts 1");
    Reading reading =
        read(
            "import \"rules/more.crm\" import \"rules/base.crm\" unit ind parameter y = f(2) + 1 [ind] let z = y");
    assertEquals(List.of(), reading.messages());
    assertEquals(7, y(reading));
    Reading hiding = read("import \"rules/more.crm\" parameter k = 5 parameter y = f(2) let z = y");
    assertEquals(10, y(hiding));
    assertEquals("hides-import", hiding.messages().getFirst().code());
  }

  @Test
  void anImportCycleIsRefusedWithItsCircle() throws IOException {
    write("other.crm", "import \"main.crm\"");
    Message message = read("import \"other.crm\"").messages().getFirst();
    assertEquals("import-cycle", message.code());
    assertTrue(message.text().contains("main.crm -> other.crm -> main.crm"), message.text());
  }

  @Test
  void aMistakeInAnImportIsPlacedThere() throws IOException {
    Path other = write("other.crm", "\nfunction f(x) = 2x");
    assertEquals(
        other + ":2:17", read("import \"other.crm\"").messages().getFirst().place().toString());
  }

  @Test
  void aSeriesIsInterpolatedInTheModelsUnits() throws IOException {
    write("rain.csv", "time (week),rain (mm)\n0,10\n2,30\n");
    Declaration.Let let =
        read("time in day let wet = series(\"rain.csv\", \"rain\")")
            .orThrow()
            .all(Declaration.Let.class)
            .getFirst();
    assertEquals("mm", let.symbol().unit());
    assertEquals(20, ((Expr.Series) let.value()).samples().interpolate(7), 1e-13);
    assertEquals(
        "data-column",
        read("let wet = series(\"rain.csv\", \"snow\")").messages().getFirst().code());
  }

  @Test
  void aTableIsMatchedByItsLabels() throws IOException {
    write("prefs.csv", "who,stem,leaf\ntopi,1,2\ngazelle,3,4\n");
    assertEquals(
        4,
        y(
            read(
                "set a = [gazelle, topi] set b = [leaf, stem] parameter c[i in a, j in b] = table(\"prefs.csv\", i, j) parameter y = c[gazelle, leaf]")));
  }
}
