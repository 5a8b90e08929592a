package org.forager.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.forager.charts.ChartFiles;
import org.forager.core.analysis.Arguments;
import org.forager.core.result.Layer;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.LiveResult;
import org.forager.ui.charts.ChartPanel;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ResultsTest extends Bench {
  @AfterEach
  void release() {
    Probe.HELD.set(false);
  }

  @Test
  void theLastGoodResultStaysStaleWhileTheTextHasErrors() throws IOException {
    LiveModel model = open(LOGISTIC);
    LiveResult course = model.results().getFirst();
    Result good = finished(course);
    edit(model, "N / K", "N / Q");
    assertSame(good, course.result());
    assertFalse(course.current());
    assertTrue(status().startsWith("Stale. Line 6: "), status());
    edit(model, "N / Q", "2 * N / K");
    assertEquals(logistic(0.5, 5, 1), end(model), 1e-6);
    assertFalse(status().contains("Stale"));
    assertTrue(model.source().editor().isDirty());
  }

  @Test
  void aPlugInsAnalysisGetsAFormAndIsSavedToTheModel() throws IOException {
    LiveModel model = open(LOGISTIC);
    choose("New analysis", "probe");
    LiveResult probe = model.results().getLast();
    finished(probe);
    assertEquals(Map.of("x", "r=0..2"), probe.options());
    Text points = all(named("OptionField").get(1), Text.class).getFirst();
    type(points, "many");
    until("the option is refused", () -> !probe.errors().isEmpty());
    assertEquals("The option 'points' needs a number, not 'many'.", verdict());
    type(points, "7");
    until("it is computed", probe::current);
    assertEquals("r = 0.5 at 7 points", verdict());
    answer(dialog -> all(dialog, Text.class).getFirst().setText("mine"));
    read(model, () -> choose("More", "Save to the Model"));
    assertTrue(
        model
            .source()
            .document()
            .get()
            .contains("analysis mine = probe(x: r in 0 .. 2, points: 7)"));
    finished(probe);
    edit(model, "points: 7", "points: 9");
    assertEquals("r = 0.5 at 9 points", finished(probe).verdict());
    assertEquals(
        List.of("course", "mine"), model.results().stream().map(LiveResult::title).toList());
    press("Double r");
    assertEquals("r = 1.0 at 9 points", finished(probe).verdict());
  }

  @Test
  void slowWorkIsShownCoarseAndCancelledWhenSuperseded() throws IOException {
    LiveModel model = open(LOGISTIC);
    Probe.HELD.set(true);
    int cancelled = Probe.CANCELLED.get();
    LiveResult probe = model.open("probe", Map.of("x", "r=0..2"));
    until("a coarse result is shown", () -> verdict().equals("Coarse at r = 0.5"));
    assertFalse(probe.current());
    assertTrue(status().startsWith("Coarse"));
    model.setValues(Map.of("r", 1.5));
    until("the first run is cancelled", () -> Probe.CANCELLED.get() == cancelled + 1);
    until("the second is shown coarse", () -> verdict().equals("Coarse at r = 1.5"));
    Probe.HELD.set(false);
    assertEquals("r = 1.5 at 3 points", finished(probe).verdict());
  }

  @Test
  void draggingOnAMapMovesTheTimeCourseBesideIt() throws IOException {
    LiveModel model = open(LOGISTIC);
    LiveResult map = model.open("probe", Map.of("x", "r=0..2"));
    finished(map);
    choose("More", "Show beside");
    end(model);
    settle();
    ChartPanel panel = all(shell(), ChartPanel.class).getLast();
    drag(panel.plotArea(), panel.pixel(0.2, 20), panel.pixel(1.5, 60), 0);
    Map<String, Double> values = model.values();
    assertEquals(1.5, values.get("r"), 2.0 / panel.plotArea().getSize().x);
    assertEquals(60, values.get("K"), 100.0 / panel.plotArea().getSize().y);
    assertEquals(logistic(values.get("r"), values.get("K"), 1), end(model), 1e-5);
    assertEquals("r = " + values.get("r") + " at 3 points", finished(map).verdict());
  }

  @Test
  void aClickOnAnOutcomeMapKeepsTheMapAndJudgesThePoint() throws IOException {
    LiveModel model =
        open(
            """
        model Chemostat
        parameter supply = 2
        parameter death = 0.5
        resource R { starts 1  renews supply - R }
        consumer C { starts 1  eats R at R efficiency 1  loses death }
        """);
    LiveResult map =
        model.open("outcomes", Map.of("x", "supply=0.1..3", "y", "death=0.15..2", "points", "9"));
    Result before = finished(map);
    assertEquals("C", before.summary().get("survivors"));
    press("Options");
    settle();
    assertTrue(2 * chart().getSize().y > named("ResultPage").getFirst().getSize().y);

    Point starved = chart().pixel(0.5, 1.5);
    drag(chart().plotArea(), starved, starved, 0);
    Result after = finished(map);
    assertSame(before.table("grid"), after.table("grid"));
    assertNotEquals("C", after.summary().get("survivors"));
  }

  @Test
  void aClickOnAPlaneAddsAPoint() throws IOException {
    LiveResult plane =
        open(LOGISTIC).open("probe", Map.of("x", "r=0..2", "pick", "points", "from", "0.1,5"));
    finished(plane);
    Point at = chart().pixel(1, 50);
    drag(chart().plotArea(), at, at, 0);
    double[] from =
        Arguments.split(plane.options().get("from")).stream()
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertArrayEquals(new double[] {0.1, 5, 1, 50}, from, 0.5);
    assertEquals(1, from[2], 0.02);
  }

  @Test
  void aPinnedRunStaysBeneathLaterOnesAndGoesIntoThePicture() throws IOException {
    LiveModel model = open(LOGISTIC);
    end(model);
    press("Pin");
    model.setValues(Map.of("r", 1.0));
    end(model);
    Map<String, Double> ends = new HashMap<>();
    for (Layer layer : chart().asShown().layers()) {
      if (layer instanceof Layer.Line line) {
        ends.put(line.name(), line.y()[line.y().length - 1]);
      }
    }
    assertEquals(logistic(0.5, 10, 1), ends.get("N (pinned)"), 1e-6);
    assertEquals(logistic(1, 10, 1), ends.get("N"), 1e-6);
  }

  @Test
  void aFiguresOptionsComputeNothingAgain() throws IOException {
    LiveResult course = open(LOGISTIC).results().getFirst();
    Table series = finished(course).table("series");
    press("Figure");
    type(all(named("OptionField").get(1), Text.class).getFirst(), "Growth");
    assertEquals("Growth", finished(course).charts().getFirst().title());
    assertSame(series, course.result().table("series"));
  }

  @Test
  void theTableTabShowsTheNumbers() throws IOException {
    end(open(LOGISTIC.replace("until: 4", "until: 4, step: 2")));
    choose("Chart", "Table");
    Control sheets = named("Sheets").getFirst();
    org.eclipse.swt.widgets.Table table =
        all(sheets, org.eclipse.swt.widgets.Table.class).getFirst();
    assertEquals(3, table.getItemCount());
    assertEquals("N (g)", table.getColumn(1).getText());
    assertEquals(logistic(0.5, 10, 1), Double.parseDouble(table.getItem(2).getText(1)), 1e-5);
  }

  @Test
  void tabsFollowAnalysisLines() throws IOException {
    LiveModel model = open(LOGISTIC);
    LiveResult course = model.results().getFirst();
    edit(model, "analysis course", "analysis rest = equilibria()\nanalysis growth");
    finished(course);
    assertEquals(
        List.of("growth", "rest"), model.results().stream().map(LiveResult::title).toList());
    edit(model, "analysis rest = equilibria()", "");
    finished(course);
    assertEquals(List.of(course), model.results());
    edit(model, "analysis growth = simulate(until: 4)", "");
    until("the last line has lost its tab", () -> !model.results().contains(course));
    assertEquals(List.of("simulate"), model.results().stream().map(LiveResult::title).toList());
  }

  @Test
  void theChartInViewIsWrittenInEachFormat() throws IOException {
    end(open(LOGISTIC));
    Map<String, String> marks = Map.of("svg", "time (day)", "png", "IDAT", "pdf", "%%EOF");
    for (Map.Entry<String, String> mark : marks.entrySet()) {
      Path file = folder.resolve("course." + mark.getKey());
      ChartFiles.write(chart().asShown(), file);
      assertTrue(
          Files.readString(file, StandardCharsets.ISO_8859_1).contains(mark.getValue()),
          mark.getKey());
    }
  }

  @Test
  void closingAModelCancelsItsEndlessWork() throws IOException {
    LiveModel model = open(LOGISTIC);
    Probe.HELD.set(true);
    int cancelled = Probe.CANCELLED.get();
    model.open("probe", Map.of("x", "r=0..2"));
    until("it is under way", () -> verdict().startsWith("Coarse"));
    page().closeAllEditors(false);
    until("it is cancelled", () -> Probe.CANCELLED.get() == cancelled + 1);
  }
}
