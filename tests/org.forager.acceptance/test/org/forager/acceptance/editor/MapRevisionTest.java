package org.forager.acceptance.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.result.Layer;
import org.forager.core.result.Result;
import org.forager.library.Forager;
import org.forager.presentation.results.MapRevision;
import org.forager.presentation.results.PlainLabels;
import org.junit.jupiter.api.Test;

/** In a chemostat the consumer persists where the supply is above its death rate. */
class MapRevisionTest {
  private static final Model MODEL =
      Forager.parse(
          """
      model Chemostat
      parameter supply = 2
      parameter death = 0.5
      parameter flow = 1
      resource R { starts 1  renews chemostat(R, flow, supply) }
      consumer C { starts 1  eats R at R efficiency 1  loses death }
      """);
  private static final Map<String, String> OPTIONS =
      Map.of("x", "supply=0.1..3", "y", "death=0.15..2", "points", "9");

  private static Result map(Model model) {
    return Analyses.run("outcomes", model, OPTIONS, Path.of(""), Context.standard());
  }

  private static List<List<Double>> diamonds(Result result) {
    return result.charts().getFirst().layers().stream()
        .flatMap(
            layer ->
                layer instanceof Layer.Points points && points.marker() == Layer.Marker.DIAMOND
                    ? Stream.of(List.of(points.x()[0], points.y()[0]))
                    : Stream.empty())
        .toList();
  }

  @Test
  void onlyTheValuesOnItsAxesLeaveAMapAsItIs() {
    assertTrue(
        MapRevision.isSameMap(
            "outcomes", OPTIONS, MODEL, MODEL.with("supply", 1).with("death", 1.5)));
    assertFalse(MapRevision.isSameMap("outcomes", OPTIONS, MODEL, MODEL.with("flow", 2)));
    assertFalse(MapRevision.isSameMap("phase", OPTIONS, MODEL, MODEL.with("supply", 1)));
  }

  @Test
  void theMarkerAndTheLastSentenceFollowThePoint() {
    Result before = map(MODEL);
    Model starved = MODEL.with("supply", 0.5).with("death", 1.5);
    Result after = new MapRevision(before, OPTIONS, starved).judged(Context.standard());
    assertEquals(List.of(List.of(2.0, 0.5)), diamonds(before));
    assertEquals(List.of(List.of(0.5, 1.5)), diamonds(after));
    assertTrue(
        before.verdict().contains("supply = 2") && !after.verdict().contains("supply = 2"),
        after.verdict());
    assertTrue(after.verdict().contains("supply = 0.5 and death = 1.5"), after.verdict());
    assertEquals("C", before.summary().get("survivors"));
    assertNotEquals("C", after.summary().get("survivors"));
    assertEquals(map(starved).summary().get("outcome"), after.summary().get("outcome"));
  }

  @Test
  void theSharesAreAreasAndAddUp() {
    String verdict = map(MODEL).verdict();
    double[] shares =
        Pattern.compile("([\\d.]+)%")
            .matcher(verdict)
            .results()
            .mapToDouble(found -> Double.parseDouble(found.group(1)))
            .toArray();
    assertEquals(100, Arrays.stream(shares).sum(), 1e-9, verdict);
    // Below the diagonal lies a trapezium with sides of 3 - 0.15 and 3 - 2, in a map 2.9 wide.
    assertEquals(100 * (2.85 + 1) / 2 / 2.9, shares[0], 0.1, verdict);
  }

  @Test
  void notesRepeatNeitherTheVerdictNorRawKeys() {
    Result result =
        Result.builder()
            .verdict("C wins.")
            .note("C wins.")
            .note("It is slow.")
            .summary("survivors", "C")
            .summary("sse", 2.5)
            .summary("burnIn", true)
            .build();
    assertEquals(
        "• It is slow.\n\nSum of squared errors: 2.5\nBurn in: yes", PlainLabels.notes(result));
  }
}
