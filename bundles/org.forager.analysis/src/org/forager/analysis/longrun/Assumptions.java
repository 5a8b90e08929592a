package org.forager.analysis.longrun;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.forager.analysis.display.Words;
import org.forager.core.Numbers;
import org.forager.core.result.Result;
import org.forager.core.system.Declaration;
import org.forager.core.system.Event;

/** What a view of the long run leaves out or assumes, in words. */
public final class Assumptions {
  /** An assumption that could change the answer, as a sentence and as a tag for a chart's title. */
  private record Caveat(String sentence, String tag) {}

  private final LongRun view;
  private final LongRunStructure structure;
  private final Timeline timeline;

  public Assumptions(LongRun view) {
    this.view = view;
    this.structure = view.structure;
    this.timeline = structure.timeline;
  }

  /** The result with the caveats added to its sentence, and to the title of each chart. */
  public Result stated(Result result) {
    List<Caveat> caveats = caveats();
    if (caveats.isEmpty()) {
      return result;
    }
    String tags = caveats.stream().map(Caveat::tag).collect(Collectors.joining("; ", " (", ")"));
    return new Result(
        result.verdict()
            + caveats.stream().map(caveat -> " " + caveat.sentence).collect(Collectors.joining()),
        result.summary(),
        result.tables(),
        result.charts().stream().map(chart -> chart.titled(chart.title() + tags)).toList(),
        result.notes(),
        result.failure());
  }

  private List<Caveat> caveats() {
    List<Caveat> caveats = new ArrayList<>();
    if (structure.usesTime && !timeline.runs()) {
      String at = "t = " + Numbers.exact(view.time());
      caveats.add(
          new Caveat(
              "The rates change with time, which is frozen at " + at + " here.",
              "time frozen at " + at));
    }
    if (timeline.late() || !timeline.past().isEmpty()) {
      caveats.add(
          timeline.late()
              ? new Caveat(
                  "Rates that change for good are taken as they end up.", "rates as they end up")
              : new Caveat(
                  "This is how it stands after " + events(timeline.past()) + ".",
                  "after " + names(timeline.past())));
    }
    if (RandomForcing.acts(view)) {
      caveats.add(
          new Caveat(
              "The rates are estimates, from a long run under random weather.", "random weather"));
    }
    if (timeline.records()) {
      caveats.add(
          new Caveat("The measured series is taken to repeat for ever.", "series repeated"));
    }
    List<Event> lost = timeline.ignored().stream().filter(this::lasts).toList();
    if (!lost.isEmpty()) {
      caveats.add(new Caveat("This leaves out " + events(lost) + ".", "without " + names(lost)));
    }
    return caveats;
  }

  /** A single change of a variable only picks another start, unless a total remembers it. */
  private boolean lasts(Event event) {
    return view.conservesMatter()
        || !(event.trigger() instanceof Event.At)
        || event.assignments().stream()
            .anyMatch(
                set ->
                    view.model().system().find(set.target().name()).orElse(null)
                        instanceof Declaration.Parameter);
  }

  private static String names(List<Event> events) {
    return Words.list(
        events.stream().map(event -> "'" + event.symbol().name() + "'").distinct().toList());
  }

  private static String events(List<Event> events) {
    return (events.stream().map(Event::symbol).distinct().count() == 1
            ? "the event "
            : "the events ")
        + names(events);
  }

  /** What is assumed of time, events and forcing. */
  public List<String> timeNotes() {
    List<String> notes = new ArrayList<>();
    if (!timeline.ignored().isEmpty()) {
      notes.add(
          Words.opening(events(timeline.ignored()))
              + (timeline.ignored().size() == 1 ? " is" : " are")
              + " ignored in this analysis of the long run.");
    }
    if (structure.usesTime && !timeline.runs()) {
      notes.add(
          "The rates depend on time, which is frozen at t = "
              + Numbers.exact(view.time())
              + ". The option 'at' sets that time.");
    }
    if (RandomForcing.acts(view)) {
      notes.add(
          "The error of a rate is three standard errors of its average. Another 'seed' gives other estimates. An event too rare to have come in the run is not in them.");
    } else if (view.isForced() && view.forcing().longest() != 0) {
      double period = view.forcing().period();
      notes.add(
          Double.isNaN(period)
              ? "The forcing has no common period, so the rates are averages over a long time."
              : "The rates are averages over the forcing, which repeats after a time of "
                  + Numbers.rounded(period, 8)
                  + ".");
    }
    return notes;
  }

  /** What is assumed of conserved totals. */
  public List<String> totalNotes() {
    List<String> notes = new ArrayList<>();
    if (view.dependsOnHistory()) {
      notes.add(
          "Part of a conserved total is on its way through a delay, so the equilibria depend on the history. Only those that runs from the starting values reach can be trusted.");
    }
    for (double[] weights : view.conserved().weights()) {
      if (!structure.isArea(weights) && view.events().isEmpty()) {
        notes.add(describe(weights));
      }
    }
    return notes;
  }

  private String describe(double[] weights) {
    StringBuilder sum = new StringBuilder();
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        String factor = Numbers.rounded(Math.abs(weights[i]), 6);
        sum.append(sum.isEmpty() ? "" : weights[i] < 0 ? " - " : " + ")
            .append(factor.equals("1") ? "" : factor + " * ")
            .append(view.name(i));
      }
    }
    DelayLines delays = view.conserved().delays();
    return "The total "
        + sum
        + (delays != null && delays.carries(weights)
            ? ", with what is on its way through a delay,"
            : "")
        + " is conserved; it is taken from the starting values"
        + (view.isAsRead()
            ? " as " + Numbers.rounded(view.conserved().value(weights, view.model().start()), 8)
            : "")
        + ".";
  }
}
