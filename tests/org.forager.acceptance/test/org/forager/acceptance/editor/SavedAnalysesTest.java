package org.forager.acceptance.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Option;
import org.forager.core.model.Model;
import org.forager.dsl.ide.Completion;
import org.forager.dsl.ide.Completions;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.Hovers;
import org.forager.dsl.ide.ModelEdits;
import org.forager.dsl.ide.NameRefactoring;
import org.forager.dsl.ide.TextChange;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

/** Editor services learn an analysis's options from its declaration alone. */
class SavedAnalysesTest {
  private static final String MODEL =
      """
      model M
      parameter K = 1
      parameter `level` = 0.2
      resource prey { starts 1  renews logistic(prey, 1, K) }
      consumer hunter { starts 1  eats prey at prey efficiency 1  loses `level` }
      scenario rich { K = 2 }
      """;

  private static EditorText source(String text) {
    return EditorText.read(text, Path.of("m.crm"));
  }

  private static List<String> offered(String tail) {
    String text = MODEL + "analysis a = " + tail;
    return Completions.at(source(text), text.length()).stream().map(Completion::label).toList();
  }

  @Test
  void offersEveryKindAndItsOptions() {
    assertEquals(Analyses.kinds(), offered(""));
    for (String kind : Analyses.kinds()) {
      assertEquals(Analyses.options(kind).stream().map(Option::name).toList(), offered(kind + "("));
    }
    assertFalse(offered("simulate(until: 1, ").contains("until"));
  }

  @Test
  void offersTheValuesThatAnOptionTakes() {
    assertEquals(List.of("base", "rich"), offered("simulate(scenarios: [base, "));
    assertEquals(List.of("hunter"), offered("evolution(consumer: "));
    assertEquals(List.of("K"), offered("simulate(set: { prey = 1  K"));
    assertEquals(List.of("in"), offered("outcomes(x: K "));
  }

  @Test
  void explainsAnOption() {
    String text = MODEL + "analysis a = simulate(rtol: 1e-6)";
    assertTrue(
        Hovers.at(source(text), text.indexOf("rtol")).toString().contains("relative tolerance"));
  }

  @Test
  void aWrittenAnalysisReadsBackAsItsOptions() {
    assertRoundTrip(
        "fit",
        Map.of(
            "data",
            "a.csv",
            "where",
            "day<=10,site=Long Pond",
            "conditions",
            "Food level,K",
            "each",
            "prey,K@rich"));
    assertRoundTrip(
        "outcomes",
        Map.of("x", "K=0.5..2", "y", "level=1e-9..1", "points", "5", "scenario", "rich"));
    assertRoundTrip(
        "simulate",
        Map.of("until", "10", "show", "prey,hunter", "set", "K=-3", "scenarios", "base,rich"));
  }

  @Test
  void renamingReachesIntoOptions() {
    String text =
        MODEL
            + "analysis a = scan(x: hunter in 0 .. 1, show: [hunter, growth.hunter], set: { hunter = 1 })";
    List<TextChange> edits = NameRefactoring.at(source(text), text.indexOf("hunter")).to("lynx");
    assertEquals(text.replace("hunter", "lynx"), TextChange.apply(text, edits));
  }

  private static void assertRoundTrip(String kind, Map<String, String> options) {
    String text =
        TextChange.apply(
            MODEL, List.of(ModelEdits.addAnalysis(source(MODEL), "saved", kind, options)));
    Model model = Forager.parse(text);
    assertEquals(options, Analyses.texts(model.system().analyses().getFirst(), model));
    assertEquals(List.of(), org.forager.dsl.ide.Formatter.edits(source(text)));
  }
}
