package org.forager.acceptance.figures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.forager.charts.ChartFiles;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.PanelGrid;
import org.forager.core.result.Result;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.ModelEdits;
import org.forager.dsl.ide.TextChange;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options that finish a chart, and figures of several panels. */
class FigureOptionsTest {
  private static final String TEXT =
      """
      model Decay
      parameter k = 1
      consumer hare { starts 1  loses k }
      consumer lynx { starts 2  loses k }
      analysis slow = simulate(until: 1, title: "Slow", x-limits: [0, 0.5])
      analysis fast = simulate(until: 1, set: { k = 2 }, title: none, colours: [black, red])
      analysis both = figure(panels: [slow, fast])
      """;
  private static final Model MODEL = Forager.parse(TEXT);

  private static List<Integer> colours(Chart chart) {
    return chart.layers().stream().map(layer -> Palette.rgb(layer.colour())).toList();
  }

  @Test
  void theyReachTheChartAndChangeNoNumber() {
    Result result =
        Forager.analyse(
            MODEL,
            "simulate",
            "until=1",
            "title=<A & B>",
            "x-label=days",
            "y-label=none",
            "y-limits=0.1,10",
            "log-axes=y",
            "colours=blue,lynx=#123456",
            "width=127",
            "height=63.5");
    Chart chart = result.charts().getFirst();
    assertEquals(new Axis("", "", true, 0.1, 10, List.of()), chart.y());
    assertEquals(List.of(0x0072B2, 0x123456), colours(chart));
    String svg = ChartFiles.svg(chart);
    assertTrue(svg.contains("width=\"480\" height=\"240\""), "5 by 2.5 inches");
    assertTrue(svg.contains(">&lt;A &amp; B&gt;</text>") && svg.contains(">days</text>"));
    assertEquals(Forager.analyse(MODEL, "simulate", "until=1").verdict(), result.verdict());
  }

  @Test
  void theyAreSavedWithTheAnalysis() {
    Map<String, String> options =
        Map.of(
            "title",
            "Hares, and lynx",
            "x-limits",
            "-1,2.5",
            "font-size",
            "8",
            "colours",
            "hare=#123456,lynx=red",
            "legend",
            "topleft",
            "log-axes",
            "x",
            "chart",
            "1");
    TextChange edit =
        ModelEdits.addAnalysis(
            EditorText.read(TEXT, Path.of("m.crm")), "saved", "simulate", options);
    Model model = Forager.parse(TextChange.apply(TEXT, List.of(edit)));
    assertEquals(options, Analyses.texts(model.system().analyses().getLast(), model));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x-limits=2,1 | x-limits: [2, 1] | a lower and then a higher number",
        "y-limits=1 | y-limits: 1 | a lower and then a higher number",
        "width=3 | width: 3 | 20 to 500 millimetres",
        "font-size=0 | font-size: 0 | 4 to 48 points",
        "colours=mauve | colours: mauve | no colour 'mauve'",
        "legend=middle | legend: middle | one of auto, right",
        "chart=0 | chart: 0 | 1 or more"
      })
  void aWrongValueIsRefusedAsAnOptionAndInTheText(String option, String written, String words) {
    ForagerException given =
        assertThrows(ForagerException.class, () -> Forager.analyse(MODEL, "simulate", option));
    assertTrue(given.messages().getFirst().text().contains(words), given.getMessage());
    ForagerException saved =
        assertThrows(
            ForagerException.class,
            () -> Forager.parse(TEXT + "analysis a = simulate(" + written + ")"));
    assertTrue(saved.messages().getFirst().text().contains(words), saved.getMessage());
    assertEquals(8, saved.messages().getFirst().place().line());
  }

  @Test
  void whatDoesNotFitTheResultIsANote() {
    assertTrue(
        Forager.analyse(MODEL, "simulate", "until=1", "colours=lync=red")
            .notes()
            .getLast()
            .contains("'lynx'"));
    assertEquals(
        "There is no chart 9: this result has 1.",
        Forager.analyse(MODEL, "simulate", "until=1", "chart=9").notes().getLast());
  }

  @Test
  void eachPanelKeepsItsOwnOptionsAndTheFiguresWinOverThem() {
    Result result =
        Analyses.run(
            "figure",
            MODEL,
            Map.of("y-limits", "0,3", "colours", "hare=green", "letters", "small"),
            Path.of(""),
            Context.standard());
    PanelGrid grid = (PanelGrid) result.charts().getFirst().content();
    assertEquals(List.of("a", "b"), grid.letters());
    assertEquals(List.of("Slow", ""), grid.charts().stream().map(Chart::title).toList());
    assertEquals(0.5, grid.charts().getFirst().x().high());
    assertEquals(List.of(0x009E73, 0xD55E00), colours(grid.charts().getLast()));
    for (int i = 0; i < 2; i++) {
      double[] hares = ((Layer.Line) grid.charts().get(i).layers().getFirst()).y();
      assertEquals(Math.exp(-1.0 - i), hares[hares.length - 1], 1e-7);
      assertEquals(3, grid.charts().get(i).y().high());
    }
    assertFalse(ChartFiles.svg(result.charts().getFirst()).contains("NaN"));
  }

  @ParameterizedTest
  @CsvSource({"both, is a figure itself", "slo, 'slow'"})
  void aPanelIsASavedAnalysis(String name, String words) {
    ForagerException refusal =
        assertThrows(
            ForagerException.class, () -> Forager.analyse(MODEL, "figure", "panels=" + name));
    assertTrue(refusal.getMessage().contains(words), refusal.getMessage());
  }
}
