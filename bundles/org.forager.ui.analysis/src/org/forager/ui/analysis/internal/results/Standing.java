package org.forager.ui.analysis.internal.results;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.analysis.Arguments;
import org.forager.core.model.Model;
import org.forager.core.result.Chart;
import org.forager.core.result.Chart.Pick;
import org.forager.core.result.Result;
import org.forager.core.system.Scenario;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.OpenResult;
import org.jspecify.annotations.Nullable;

/**
 * How a result stands to the model, in one line.
 *
 * @param stale whether what is shown no longer answers the present text, values and options
 * @param warning whether the line deserves attention
 * @param place where a click on the line leads
 */
record Standing(String text, boolean stale, boolean warning, Place place) {
  /** {@code slow} says that work has gone on for long enough to be mentioned. */
  static Standing of(OpenResult open, @Nullable Pick pick, boolean slow) {
    String stale = open.result() == null || blank(open) ? "" : "Stale. ";
    List<Message> errors = open.owner().errors();
    if (!errors.isEmpty()) {
      return new Standing(
          stale + Background.text(errors.subList(0, 1)), true, true, errors.getFirst().place());
    }
    if (open.working() && (slow || open.coarse())) {
      String share = open.progress() > 0 ? " " + (int) (100 * open.progress()) + "%" : "";
      return new Standing(
          (open.coarse() ? "Coarse; refining…" : "Working…") + share, false, false, Place.NOWHERE);
    }
    if (!open.errors().isEmpty()) {
      String text =
          open.result() == null
              ? "No result."
              : "Stale. This is the last result that could be computed.";
      return new Standing(text, true, true, open.errors().getFirst().place());
    }
    if (!open.working() && !open.current() && open.owner().model() != null) {
      return new Standing(
          stale + "Stopped. More ▸ Run Again computes it.", true, true, Place.NOWHERE);
    }
    Result result = open.result();
    Message failure = result == null ? null : result.failure();
    if (failure != null) {
      return new Standing(
          "Incomplete: this is only what was reached.", false, true, failure.place());
    }
    return settled(open, pick);
  }

  /** Whether the model has nothing to show yet. */
  static boolean blank(OpenResult open) {
    Model model = open.owner().model();
    return model != null && model.columns().isEmpty();
  }

  private static Standing settled(OpenResult open, @Nullable Pick pick) {
    Map<String, Double> sliders = open.owner().values();
    for (String setting : Arguments.split(open.options().getOrDefault("set", ""))) {
      String name = setting.replaceFirst("=[^=]*$", "").strip();
      if (sliders.containsKey(name)) {
        return new Standing(
            "The option 'set' overrules the slider of " + name + ".", false, true, Place.NOWHERE);
      }
    }
    StringJoiner text = new StringJoiner("  ·  ");
    String scenario = open.options().getOrDefault("scenario", open.owner().scenario());
    if (!scenario.equals(Scenario.BASE)) {
      text.add("Scenario " + scenario);
    }
    if (!sliders.isEmpty()) {
      text.add(
          sliders.entrySet().stream()
              .map(slider -> slider.getKey() + " = " + Numbers.rounded(slider.getValue(), 6))
              .collect(Collectors.joining(", ")));
    }
    if (!open.pins().all().isEmpty()) {
      text.add(open.pins().all().size() + " pinned");
    }
    if (pick instanceof Chart.SetValues names) {
      text.add(
          "Click or drag to set "
              + Stream.of(names.x(), names.y())
                  .filter(name -> !name.isEmpty())
                  .collect(Collectors.joining(" and ")));
    } else if (pick != null) {
      text.add("Click to add a starting point");
    }
    if (open.result() != null && !blank(open)) {
      text.add(
          open.millis() < 1000
              ? Math.max(1, open.millis()) + " ms"
              : Numbers.rounded(open.millis() / 1000.0, 2) + " s");
    }
    return new Standing(text.toString(), false, false, Place.NOWHERE);
  }
}
