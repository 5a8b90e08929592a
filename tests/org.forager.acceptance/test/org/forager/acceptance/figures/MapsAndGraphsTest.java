package org.forager.acceptance.figures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.core.result.Layer;
import org.forager.core.result.NodeGraph;
import org.forager.core.result.Palette;
import org.forager.core.result.Result;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

/** What an outcome map and an invasion graph show. */
class MapsAndGraphsTest {
  @Test
  void aRegionThinnerThanTheGridIsOneBand() {
    // The specialist has the lower R* where the square is under 0.01 / 600.
    String text =
        """
        model Band
        parameter a = 0.5
        parameter b = 0.5
        resource R { starts 1  renews 1 - R }
        consumer generalist { starts 0.1  eats R at R efficiency 1  loses 0.5 }
        consumer specialist { starts 0.1  eats R at R efficiency 1  loses 0.49 + 600 * (b - 0.1 - 0.73 * a)^2 }
        """;
    Result map =
        Forager.analyse(Forager.parse(text), "outcomes", "x=a=0..1", "y=b=0..1", "points=41");
    Layer.Region band =
        (Layer.Region)
            map.charts().getFirst().layers().stream()
                .filter(layer -> layer.name().equals("specialist"))
                .findFirst()
                .orElseThrow();
    double[] x = band.x();
    double[] y = band.y();
    assertTrue(Arrays.stream(x, 1, x.length - 1).noneMatch(Double::isNaN), "one outline");
    double twice =
        IntStream.range(1, x.length)
            .mapToDouble(i -> x[i - 1] * y[i] - x[i] * y[i - 1])
            .filter(Double::isFinite)
            .sum();
    assertEquals(2 * Math.sqrt(0.01 / 600), Math.abs(twice) / 2, 1e-5);
  }

  @Test
  void anEndStateThatNoRareInvaderReachesHasADashedArrow() {
    String text =
        """
        model Allee
        consumer loner { starts 0.1  grows 1 - loner }
        consumer herd { starts 0.5  grows (herd - 0.2) * (1 - herd) }
        """;
    Result result = Forager.analyse(Forager.parse(text), "invasion", "colours=loner=#123456");
    NodeGraph graph = (NodeGraph) result.charts().getFirst().content();
    List<String> arrows =
        graph.edges().stream()
            .filter(edge -> graph.nodes().get(edge.to()).marked())
            .map(
                edge ->
                    "%s > %s: %s %x"
                        .formatted(
                            graph.nodes().get(edge.from()).label(),
                            graph.nodes().get(edge.to()).label(),
                            edge.stroke(),
                            Palette.rgb(edge.colour())))
            .toList();
    assertTrue(
        arrows.containsAll(
            List.of("none > loner: SOLID 123456", "loner > loner + herd: DASHED 8c8c8c")),
        arrows.toString());
  }
}
