package org.forager.acceptance.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.expr.ModelFunction;
import org.forager.core.model.Model;
import org.forager.core.plugin.Extensions;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Result;
import org.forager.dsl.ModelReader;
import org.forager.library.Forager;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** The usual slips of a plug-in's author are laid at the plug-in's door. */
public class FaultyPluginTest {
  private static URLClassLoader loader;

  /** x (1 - x / K). */
  public static class Right implements ModelFunction {
    @Override
    public List<String> arguments() {
      return List.of("x", "K");
    }

    @Override
    public String documentation() {
      return "";
    }

    @Override
    public double value(double[] a) {
      return a[0] * (1 - a[0] / a[1]);
    }

    @Override
    public double derivative(int index, double[] a) {
      return index == 0 ? 1 - 2 * a[0] / a[1] : a[0] * a[0] / (a[1] * a[1]);
    }
  }

  /** Has lost a sign. */
  public static final class Wrong extends Right {
    @Override
    public double derivative(int index, double[] a) {
      return (index == 0 ? 1 : -1) * super.derivative(index, a);
    }
  }

  /** Right, but with a jump or a kink at every hundredth, and a small domain. */
  public static final class Rough extends Right {
    @Override
    public double value(double[] a) {
      if (a[0] > 5) {
        throw new IllegalArgumentException();
      }
      return Math.floor(100 * a[0]) + Math.abs(Math.IEEEremainder(a[1], 0.01));
    }

    @Override
    public double derivative(int index, double[] a) {
      return index == 0 ? 0 : Math.signum(Math.IEEEremainder(a[1], 0.01));
    }
  }

  /** Fails as it is told. */
  public static class Careless implements Analysis {
    @Override
    public String description() {
      throw new IllegalStateException("on purpose");
    }

    @Override
    public List<Option> options() {
      return List.of(Option.choice("how", "The fault.", "null", "error", "ragged"));
    }

    @Override
    public Result run(Model model, Arguments arguments, Context context) {
      return switch (arguments.text("how")) {
        case "null" -> null;
        case "error" -> throw new Error("on purpose");
        default -> {
          Layer line = new Layer.Line("", 0, Layer.Stroke.SOLID, new double[3], new double[2]);
          Axis axis = Axis.of("x", "");
          yield Result.builder().chart(new Chart("", axis, axis, List.of(line))).build();
        }
      };
    }
  }

  /** Has no options to give. */
  public static final class Mute extends Careless {
    @Override
    public List<Option> options() {
      return null;
    }
  }

  @BeforeAll
  static void install(@TempDir Path folder) throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("META-INF")).resolve("MANIFEST.MF"),
        "Bundle-SymbolicName: org.faulty\n");
    Files.writeString(
        folder.resolve("plugin.xml"),
        """
        <plugin>
          <extension point="org.forager.core.functions">
            <function name="right" class="#$Right"/>
            <function name="wrong" class="#$Wrong"/>
            <function name="rough" class="#$Rough"/>
          </extension>
          <extension point="org.forager.core.analyses">
            <analysis name="careless" class="#$Careless"/>
            <analysis name="mute" class="#$Mute"/>
          </extension>
        </plugin>
        """
            .replace("#", FaultyPluginTest.class.getName()));
    loader =
        new URLClassLoader(
            new URL[] {folder.toUri().toURL()}, FaultyPluginTest.class.getClassLoader());
    Extensions.useClassPath(loader);
  }

  @AfterAll
  static void uninstall() throws IOException {
    Extensions.useClassPath(FaultyPluginTest.class.getClassLoader());
    loader.close();
  }

  private static List<String> messages(String function) {
    String text = "model M state x starts 1 x' = 2 * " + function + "(x, 3)";
    return ModelReader.read(text, Path.of("m.crm")).messages().stream().map(Message::text).toList();
  }

  @Test
  void onlyAWrongDerivativeIsWarnedOf() {
    assertEquals(List.of(), messages("right"));
    assertEquals(List.of(), messages("rough"));
    assertLinesMatch(
        List.of("The function 'wrong' of the plug-in org.faulty has a wrong derivative: by K .*"),
        messages("wrong"));
  }

  private static void assertNamed(Executable use) {
    Message message = assertThrows(ForagerException.class, use).messages().getFirst();
    assertEquals("plugin-failed", message.code());
    assertTrue(message.text().contains("org.faulty"), message.text());
  }

  @Test
  void everyFaultOfAnAnalysisNamesItsPlugIn() {
    Model model = Forager.parse("model M state x starts 1 x' = -x");
    for (String how : List.of("null", "error", "ragged")) {
      assertNamed(() -> Forager.analyse(model, "careless", "how=" + how));
    }
    assertNamed(() -> Analyses.get("careless").description());
    assertNamed(() -> Forager.analyse(model, "mute"));
  }
}
