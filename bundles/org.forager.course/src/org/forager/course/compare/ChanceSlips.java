package org.forager.course.compare;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.forager.core.Place;
import org.forager.core.chance.Chance;
import org.forager.core.chance.Distribution;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Event;

/** Explains a difference by the sources of chance that the two rates draw on. */
final class ChanceSlips {
  private final ModelPair pairing;
  private final SamplePoint point;

  /** One call of a source, after the sets are written out. */
  private record Draw(RandomSource source, List<Expr> arguments, String holder) {}

  ChanceSlips(ModelPair pairing, SamplePoint point) {
    this.pairing = pairing;
    this.point = point;
  }

  /** For a rate in which some terms differ; nothing unless they draw on chance. */
  Optional<LocatedCause> of(List<RateTerm> own, List<RateTerm> theirs, RateEquality law) {
    if (draws(pairing.mine, own).isEmpty() && draws(pairing.reference, theirs).isEmpty()) {
      return Optional.empty();
    }
    List<Draw> mine = draws(pairing.mine, law.mine());
    List<Draw> wanted = draws(pairing.reference, law.reference());
    List<Draw> myNoise = only(mine, RandomSource.WhiteNoise.class);
    List<Draw> noise = only(wanted, RandomSource.WhiteNoise.class);
    List<Draw> myDrivers = only(mine, RandomSource.Driver.class);
    List<Draw> drivers = only(wanted, RandomSource.Driver.class);
    if (myNoise.size() > noise.size()) {
      return at(
          myNoise.getLast(),
          ClassicSlip.WRONG_CHANCE,
          "'fluctuates' shakes the growth itself, at every instant. "
              + (myDrivers.size() < drivers.size()
                  ? "The task wants a random driver, on which a rate depends."
                  : "The task asks for no such noise here."));
    }
    if (myNoise.size() < noise.size()) {
      return missing(
          "Nothing shakes the growth of " + law.own() + " yet. White noise is a 'fluctuates' line.",
          law.place());
    }
    if (myDrivers.isEmpty() && !drivers.isEmpty()) {
      String holder = drivers.getFirst().holder;
      Optional<Place> steady = pairing.mine.system.find(holder).map(each -> each.symbol().place());
      return missing(
          (steady.isPresent()
                  ? "Your " + Comparison.plain(holder)
                  : "The environment of " + law.own())
              + " is the same at all times, but the task wants it to vary at random. A mean has no good and bad times.",
          steady.orElse(law.place()));
    }
    if (myDrivers.size() != drivers.size()) {
      return at(
          myDrivers.getLast(),
          ClassicSlip.WRONG_CHANCE,
          drivers.isEmpty()
              ? "This makes the rate of " + law.own() + " random, which the task does not ask for."
              : myDrivers.size() < drivers.size()
                  ? "One draw is shared here, so good times come to all at once. The task wants independent draws."
                  : "These are independent draws, but the task wants one environment that all share.");
    }
    return IntStream.range(0, drivers.size())
        .mapToObj(i -> driver(myDrivers.get(i), partner(myDrivers.get(i), drivers, i)))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Draw partner(Draw own, List<Draw> theirs, int position) {
    return theirs.stream()
        .filter(each -> each.holder.equals(own.holder))
        .findFirst()
        .orElse(theirs.get(position));
  }

  private Optional<LocatedCause> driver(Draw own, Draw theirs) {
    RandomSource.Driver a = (RandomSource.Driver) own.source;
    RandomSource.Driver b = (RandomSource.Driver) theirs.source;
    if (a.distribution() != b.distribution()) {
      return at(
          own,
          ClassicSlip.WRONG_DISTRIBUTION,
          "The task asks for another distribution than " + a.distribution().word() + ".");
    }
    if (a.red() != b.red()) {
      return at(
          own,
          ClassicSlip.WRONG_CHANCE,
          a.red()
              ? "With 'memory', good times come in runs. The task wants each draw to be independent of the last."
              : "Each of these draws is independent of the last. The task wants good times to come in runs, with 'memory'.");
    }
    List<RoundedValue> mine = values(pairing.mine, own);
    List<RoundedValue> wanted = values(pairing.reference, theirs);
    if (!a.interval(mine).times(pairing.myFrame.clock()).agrees(b.interval(wanted))) {
      return at(
          own,
          ClassicSlip.WRONG_CHANCE,
          "This environment changes "
              + (a.interval(mine).number() * pairing.myFrame.clock() > b.interval(wanted).number()
                  ? "more slowly"
                  : "faster")
              + " than the task says.");
    }
    // Values in other units could be right although they differ.
    return unit(pairing.mine, own).equals(unit(pairing.reference, theirs))
        ? parameters(a.distribution(), a.parameters(mine), b.parameters(wanted))
            .flatMap(text -> at(own, ClassicSlip.WRONG_DISTRIBUTION, text))
        : Optional.empty();
  }

  private static Optional<String> parameters(
      Distribution kind, List<RoundedValue> mine, List<RoundedValue> wanted) {
    List<String> names = kind.parameters();
    int wrong =
        IntStream.range(0, names.size())
            .filter(i -> !mine.get(i).agrees(wanted.get(i)))
            .findFirst()
            .orElse(-1);
    if (wrong < 0) {
      return Optional.empty();
    }
    String usage = kind.word() + "(" + String.join(", ", names) + ")";
    double right = wanted.get(wrong).number();
    if (names.get(wrong).startsWith("sd")
        && mine.get(wrong).agrees(RoundedValue.of(right * right))) {
      return Optional.of(
          "You give the variance, but "
              + usage
              + " takes the standard deviation, which is its square root.");
    }
    boolean swapped =
        mine.getFirst().agrees(wanted.getLast()) && mine.getLast().agrees(wanted.getFirst());
    return Optional.of(
        swapped
            ? "The two values stand in each other's places. The order is " + usage + "."
            : "In "
                + usage
                + ", your "
                + names.get(wrong)
                + " is not the one that the task asks for.");
  }

  private static String unit(ExpandedModel side, Draw draw) {
    return side.system.find(draw.holder).map(each -> each.symbol().unit()).orElse("");
  }

  private List<RoundedValue> values(ExpandedModel side, Draw draw) {
    return draw.arguments.stream().map(pairing.at(side, point)::of).toList();
  }

  /**
   * Adds the cause to a difference in events, if one model's are random and the other's are not.
   */
  static Difference ofEvent(ModelPair pairing, Difference found) {
    Optional<Event> own = event(pairing.mine, found);
    Optional<Event> theirs = event(pairing.reference, found);
    if (own.isEmpty()
        || theirs.isEmpty()
        || Chance.isRandom(own.get()) == Chance.isRandom(theirs.get())) {
      return found;
    }
    return found.because(
        new LocatedCause(
            Chance.isRandom(own.get())
                ? ClassicSlip.WRONG_CHANCE.because(
                    "This event comes at random times, but the task gives it fixed ones.")
                : ClassicSlip.MISSING_CHANCE.because(
                    "This event is predictable, but the task wants it at random times. That is 'randomly at', with a rate and not a waiting time."),
            own.get().symbol().place()));
  }

  /** The event of a difference: its namesake, or a model's only one. */
  private static Optional<Event> event(ExpandedModel side, Difference found) {
    List<Event> all = side.system.events();
    return all.stream()
        .filter(each -> all.size() == 1 || each.symbol().name().equals(found.process()))
        .findFirst();
  }

  private static Optional<LocatedCause> missing(String text, Place place) {
    return Optional.of(new LocatedCause(ClassicSlip.MISSING_CHANCE.because(text), place));
  }

  private static Optional<LocatedCause> at(Draw own, ClassicSlip slip, String text) {
    return Optional.of(new LocatedCause(slip.because(text), own.source.place()));
  }

  private static List<Draw> only(List<Draw> draws, Class<? extends RandomSource> kind) {
    return draws.stream().filter(each -> kind.isInstance(each.source)).toList();
  }

  private static List<Draw> draws(ExpandedModel side, List<RateTerm> terms) {
    Set<Draw> found = new LinkedHashSet<>();
    terms.forEach(term -> collect(term.rate(), "", found));
    for (String name : side.uses(terms)) {
      Expr definition = side.definition(name);
      if (definition != null) {
        collect(definition, name, found);
      }
    }
    return new ArrayList<>(found);
  }

  private static void collect(Expr formula, String holder, Set<Draw> found) {
    RandomSource source = Chance.source(formula);
    if (source != null) {
      found.add(new Draw(source, Exprs.children(formula), holder));
    }
    Exprs.children(formula).forEach(child -> collect(child, holder, found));
  }
}
