package org.forager.dsl;

import static org.forager.dsl.Texts.assertMessage;
import static org.forager.dsl.Texts.codes;
import static org.forager.dsl.Texts.y;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.Message;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.expr.ModelFunction;
import org.forager.core.model.Model;
import org.forager.core.plugin.Extensions;
import org.forager.core.plugin.ModelCheck;
import org.forager.core.result.Result;
import org.forager.core.system.Constants;
import org.forager.core.system.EquationSystem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Functions, checks and analyses from a plug-in that is laid out in a folder. */
public class PlugInsTest {
  private static final String MODEL =
      "time in day parameter K = 1 [kg] consumer C { fixed K } scenario wet { K = 2 } analysis a = ";

  private static URLClassLoader loader;

  /** x times y. */
  public static final class Area implements ModelFunction {
    @Override
    public List<String> arguments() {
      return List.of("x", "y");
    }

    @Override
    public String documentation() {
      return "A product.";
    }

    @Override
    public double value(double[] arguments) {
      return arguments[0] * arguments[1];
    }

    @Override
    public double derivative(int index, double[] arguments) {
      return arguments[1 - index];
    }
  }

  /** Objects to one name, and fails on another. */
  public static final class Fussy implements ModelCheck {
    @Override
    public List<Message> check(EquationSystem system) {
      if (system.find("crash").isPresent()) {
        throw new IllegalStateException("on purpose");
      }
      return system.find("ugly").stream()
          .map(found -> Message.error("ugly-name", "Rename it.", found.symbol().place()))
          .toList();
    }
  }

  /** Declares an option of each sort. */
  public static final class Probe implements Analysis {
    @Override
    public String description() {
      return "Declares options.";
    }

    @Override
    public List<Option> options() {
      return List.of(
          Option.of("x", Option.Type.SPAN, Option.Refers.SETTABLE, "An axis.").mandatory(),
          Option.of("to", Option.Type.NUMBER, "A time."),
          Option.of("max-runs", Option.Type.INTEGER, "A count."),
          Option.of("who", Option.Type.NAMES, Option.Refers.CONSUMER, "Consumers."),
          Option.choice("how", "A method.", "quick", "slow"));
    }

    @Override
    public Result run(Model model, Arguments arguments, Context context) {
      throw new AssertionError("Reading a model runs no analysis.");
    }
  }

  @BeforeAll
  static void install(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("rules.crm"),
        "/** Twice. */ function twice(x) = helper(x) + x function helper(x) = chemostat(0, 1, x)");
    Files.writeString(folder.resolve("broken.crm"), "function lost(x) = ");
    Files.writeString(
        folder.resolve("plugin.xml"),
        """
        <plugin>
          <extension point="org.forager.core.functions">
            <function name="broken" file="broken.crm"/>
            <function name="absent" class="no.such.Class"/>
            <function name="rules" file="rules.crm"/>
            <function name="area" class="#$Area"/>
          </extension>
          <extension point="org.forager.core.checks"><check name="fussy" class="#$Fussy"/></extension>
          <extension point="org.forager.core.analyses"><analysis name="probe" class="#$Probe"/></extension>
        </plugin>
        """
            .replace("#", PlugInsTest.class.getName()));
    loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, PlugInsTest.class.getClassLoader());
    Extensions.useClassPath(loader);
  }

  @AfterAll
  static void uninstall() throws IOException {
    Extensions.useClassPath(PlugInsTest.class.getClassLoader());
    loader.close();
  }

  @Test
  void functionsComeFromFilesAndFromJava() {
    assertEquals(6, y("function helper(x) = 0 parameter y = twice(3)"));
    assertEquals(1, y("parameter y = area(2 [m], 50 [cm])"));
    assertMessage("wrong-arguments", "let a = «area(1)»");
    assertTrue(
        Texts.read("").definitions().stream()
            .anyMatch(definition -> definition.documentation().equals("Twice.")));
  }

  @Test
  void aBrokenPlugInIsNamedWhereItsFunctionIsMissed() {
    assertTrue(assertMessage("unknown-name", "let a = «lost»(1)").text().contains("broken.crm"));
  }

  @Test
  void aCheckCanRefuseAModelButItsFailureCannot() {
    assertMessage("ugly-name", "let «ugly» = 1");
    assertEquals(List.of("plugin-failed"), codes("let crash = 1"));
    assertNotNull(Texts.read("let crash = 1").system());
  }

  @Test
  void optionsAreReadAsTheAnalysisDeclaresThem() {
    EquationSystem system =
        Texts.system(
            MODEL
                + "probe(x: K in 500 [g] .. 2 * K, to: 2 [week], max-runs: 3, who: C, how: slow, scenario: wet, set: { K = 250 [g] })");
    Map<String, String> texts = new HashMap<>();
    system
        .analyses()
        .getFirst()
        .options()
        .forEach((name, value) -> texts.put(name, value.text(new Constants(system)::value)));
    assertEquals(
        Map.of(
            "x",
            "K=0.5..2",
            "to",
            "14",
            "max-runs",
            "3",
            "who",
            "C",
            "how",
            "slow",
            "scenario",
            "wet",
            "set",
            "K=0.25"),
        texts);
  }

  @Test
  void wrongOptionsArePlaced() {
    assertMessage("unknown-analysis", MODEL + "«nonsense»()");
    assertMessage("missing-option", MODEL + "«probe»()");
    assertMessage("bad-option", MODEL + "probe(x: «K in 2 .. 1»)");
    assertMessage("unknown-option", MODEL + "probe(x: K in 1 .. 2, «whom»: C)");
    assertMessage("bad-option", MODEL + "probe(x: K in 1 .. 2, who: [«K»])");
    assertMessage("bad-option", MODEL + "probe(x: K in 1 .. 2, how: «fast»)");
    assertMessage("bad-option", MODEL + "probe(x: K in 1 .. 2, max-runs: «2.5»)");
    assertMessage("unknown-name", MODEL + "probe(x: K in 1 .. 2, scenario: «dry»)");
  }
}
