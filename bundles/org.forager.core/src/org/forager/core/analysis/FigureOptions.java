package org.forager.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.FigureLayout;
import org.forager.core.result.FigureLayout.LegendPlace;
import org.forager.core.result.PanelGrid;
import org.forager.core.result.Result;

/**
 * The options that finish any analysis's charts for a paper. They change no number, so they can be
 * applied to a result that is already there.
 */
public final class FigureOptions {
  /** An analysis with an option of one of these names keeps its own. */
  public static final List<Option> ALL =
      List.of(
          Option.of(
              "chart",
              Option.Type.INTEGER,
              "Which chart to draw and finish, where there are several; 1 unless given."),
          Option.of("title", Option.Type.TEXT, "The chart's title, or none."),
          Option.of("x-label", Option.Type.TEXT, "The words under the x axis, or none."),
          Option.of("y-label", Option.Type.TEXT, "The words beside the y axis, or none."),
          Option.of("x-limits", Option.Type.NUMBERS, "The low and the high end of the x axis."),
          Option.of("y-limits", Option.Type.NUMBERS, "The low and the high end of the y axis."),
          choice("log-axes", "Which axes are logarithmic.", Stream.of("none", "x", "y", "both")),
          Option.of("width", Option.Type.NUMBER, "The figure's width in millimetres."),
          Option.of("height", Option.Type.NUMBER, "The figure's height in millimetres."),
          Option.of(
              "font-size",
              Option.Type.NUMBER,
              "The size of the figure's small type in points; 9 unless given."),
          Option.of(
              "colours",
              Option.Type.TEXT,
              "Colours in the legend's order or by name, such as black,grazer=#D55E00."),
          choice(
              "legend",
              "Where the legend stands.",
              Arrays.stream(LegendPlace.values())
                  .map(place -> place.name().toLowerCase(Locale.ROOT))));

  /** From a thumbnail to half a metre, beyond which a PNG would need hundreds of megabytes. */
  private static final double LEAST_SIZE = 20;

  private static final double MOST_SIZE = 500;

  /** From the least that can be read in print to what a poster needs. */
  private static final double LEAST_FONT = 4;

  private static final double MOST_FONT = 48;

  private final Arguments given;
  private final FigureLayout layout;
  private final SeriesColours colours;

  FigureOptions(Arguments given) {
    this.given = given;
    layout =
        new FigureLayout(
            within("width", LEAST_SIZE, MOST_SIZE, "millimetres", Double.NaN),
            within("height", LEAST_SIZE, MOST_SIZE, "millimetres", Double.NaN),
            within("font-size", LEAST_FONT, MOST_FONT, "points", FigureLayout.AUTOMATIC.fontSize()),
            given.has("legend")
                ? LegendPlace.valueOf(given.text("legend").toUpperCase(Locale.ROOT))
                : LegendPlace.AUTO);
    colours = new SeriesColours(given.names("colours"));
    checkLimits("x");
    checkLimits("y");
    if (chart() < 1) {
      throw ForagerException.usage("The option 'chart' needs a whole number of 1 or more.");
    }
  }

  /** Refuses a wrong value among whichever of the options are given. */
  public static void check(Arguments given) {
    var unused = new FigureOptions(given);
  }

  /** The chosen chart, counted from 1. */
  public int chart() {
    return given.has("chart") ? given.integer("chart") : 1;
  }

  /**
   * Gives the chosen chart its title and axes, and every chart its size, type, colours and legend.
   * What does not fit the result becomes a note, so that no long computation is lost to it.
   */
  public Result apply(Result result) {
    if (ALL.stream().noneMatch(option -> given.has(option.name()))) {
      return result;
    }
    List<String> notes = new ArrayList<>(result.notes());
    List<Chart> charts = new ArrayList<>(result.charts());
    if (chart() <= charts.size()) {
      charts.set(chart() - 1, titled(withAxes(charts.get(chart() - 1), notes)));
      charts = new ArrayList<>(colours.apply(charts, chart() - 1, notes));
    } else if (given.has("chart") && result.failure() == null) {
      notes.add("There is no chart " + chart() + ": this result has " + charts.size() + ".");
    }
    if (Stream.of("width", "height", "font-size", "legend").anyMatch(given::has)) {
      charts.replaceAll(chart -> chart.laidOut(layout));
    }
    return new Result(
        result.verdict(),
        result.summary(),
        result.tables(),
        charts,
        notes.stream().distinct().toList(),
        result.failure());
  }

  private Chart titled(Chart chart) {
    return given.has("title")
        ? chart.titled(words("title")).laidOut(Objects.requireNonNullElse(chart.layout(), layout))
        : chart;
  }

  private Chart withAxes(Chart chart, List<String> notes) {
    if (chart.content() instanceof PanelGrid grid) {
      List<Chart> panels = grid.charts().stream().map(panel -> withAxes(panel, notes)).toList();
      return chart.withContent(new PanelGrid(panels, grid.letters(), grid.columns()));
    }
    return chart.withAxes(axis(chart.x(), "x", notes), axis(chart.y(), "y", notes));
  }

  private Axis axis(Axis axis, String which, List<String> notes) {
    Axis result = axis;
    if (given.has(which + "-label")) {
      result =
          new Axis(
              words(which + "-label"), "", axis.log(), axis.low(), axis.high(), axis.categories());
    }
    if (given.has("log-axes") && axis.categories().isEmpty()) {
      result = result.logarithmic(List.of(which, "both").contains(given.text("log-axes")));
    }
    if (given.has(which + "-limits")) {
      double[] limits = given.numbers(which + "-limits");
      result = result.between(limits[0], limits[1]);
      if (result.log() && limits[0] <= 0) {
        notes.add(
            "The logarithmic "
                + which
                + " axis cannot reach "
                + Numbers.exact(limits[0])
                + ", so that end follows the data.");
      }
    }
    return result;
  }

  private String words(String option) {
    return given.text(option).equals("none") ? "" : given.text(option);
  }

  private void checkLimits(String which) {
    String option = which + "-limits";
    double[] limits = given.numbers(option);
    if (given.has(option) && (limits.length != 2 || !(limits[0] < limits[1]))) {
      throw ForagerException.usage(
          "The option '"
              + option
              + "' needs a lower and then a higher number, not '"
              + given.text(option)
              + "'.");
    }
  }

  private double within(String option, double least, double most, String unit, double usual) {
    double value = given.has(option) ? given.number(option) : usual;
    if (value < least || value > most) {
      throw ForagerException.usage(
          "The option '%s' needs %s to %s %s, not '%s'."
              .formatted(
                  option, Numbers.exact(least), Numbers.exact(most), unit, given.text(option)));
    }
    return value;
  }

  /** A choice with no default, so that a chart keeps what its analysis gave it. */
  private static Option choice(String name, String description, Stream<String> choices) {
    return new Option(
        name, Option.Type.CHOICE, Option.Refers.NOTHING, description, false, "", choices.toList());
  }
}
