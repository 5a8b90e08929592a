package org.forager.sbml.xmile;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.core.Numbers;
import org.forager.sbml.reading.XmlElement;

/** Writes a {@code <gf>} as the body of a function of {@code x}. */
final class GraphicalFunction {
  /** The language's longest chain of choices. */
  private static final int MOST_STEPS = 900;

  private GraphicalFunction() {}

  private static double[] ys(XmlElement graph) {
    return points(
        graph
            .child("ypts")
            .orElseThrow(() -> graph.invalid("This graphical function has no <ypts>.")));
  }

  private static double[] xs(XmlElement graph) {
    return graph
        .child("xpts")
        .map(GraphicalFunction::points)
        .orElseGet(() -> evenly(graph, ys(graph).length));
  }

  static boolean startsAtZero(XmlElement graph) {
    double[] xs = xs(graph);
    return xs.length > 1 && xs[0] == 0 && xs[1] > 0 && ys(graph)[0] == 0;
  }

  static String body(XmlElement graph) {
    double[] ys = ys(graph);
    double[] xs = xs(graph);
    if (xs.length != ys.length || IntStream.range(1, xs.length).anyMatch(i -> xs[i] < xs[i - 1])) {
      throw graph.invalid("A graphical function needs as many x as y, and its x must not fall.");
    }
    String type =
        graph.flag("discrete", false) ? "discrete" : graph.get("type").toLowerCase(Locale.ROOT);
    if (!List.of("", "continuous", "extrapolate", "discrete").contains(type)) {
      throw graph.unsupported("a graphical function of the type '" + type + "'");
    }
    int last = xs.length - 1;
    boolean jumps =
        type.equals("discrete") || IntStream.range(1, xs.length).anyMatch(i -> xs[i] == xs[i - 1]);
    StringBuilder text = new StringBuilder();
    if (type.equals("extrapolate") && last > 0) {
      text.append(
          "if x < %s then %s else if x > %s then %s else "
              .formatted(
                  Numbers.exact(xs[0]),
                  line(xs, ys, 0),
                  Numbers.exact(xs[last]),
                  line(xs, ys, last - 1)));
    }
    if (!jumps && last > 0) {
      return text + "interpolate(x, " + list(xs) + ", " + list(ys) + ")";
    }
    if (last > MOST_STEPS) {
      throw graph.unsupported(
          "a graphical function with jumps and more than " + MOST_STEPS + " points");
    }
    for (int i = type.equals("discrete") ? 1 : 0; i <= last; i++) {
      text.append(
          "if x < %s then %s else "
              .formatted(
                  Numbers.exact(xs[i]),
                  i == 0 || type.equals("discrete")
                      ? Numbers.exact(ys[Math.max(0, i - 1)])
                      : line(xs, ys, i - 1)));
    }
    return text + Numbers.exact(ys[last]);
  }

  private static String line(double[] xs, double[] ys, int from) {
    double run = xs[from + 1] - xs[from];
    return "%s + (%s) * (x - (%s))"
        .formatted(
            Numbers.exact(ys[from]),
            Numbers.exact(run == 0 ? 0 : (ys[from + 1] - ys[from]) / run),
            Numbers.exact(xs[from]));
  }

  private static double[] evenly(XmlElement graph, int count) {
    XmlElement scale =
        graph
            .child("xscale")
            .orElseThrow(
                () -> graph.invalid("This graphical function has neither <xpts> nor <xscale>."));
    double low = finite(scale, scale.required("min"));
    double high = finite(scale, scale.required("max"));
    return IntStream.range(0, count)
        .mapToDouble(i -> low + (high - low) * i / Math.max(1, count - 1))
        .toArray();
  }

  private static double[] points(XmlElement list) {
    String separator = list.attributes.getOrDefault("sep", ",");
    return Arrays.stream(
            XmileDocument.text(list)
                .split(separator.isBlank() ? "\\s+" : Pattern.quote(separator), -1))
        .mapToDouble(text -> finite(list, text))
        .toArray();
  }

  private static double finite(XmlElement where, String text) {
    return Numbers.parse(text)
        .orElseThrow(() -> where.invalid("'" + text.strip() + "' is not a number."));
  }

  private static String list(double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> (i == 0 ? "" : i % 10 == 0 ? ",\n    " : ", ") + Numbers.exact(values[i]))
        .collect(Collectors.joining("", "[", "]"));
  }
}
