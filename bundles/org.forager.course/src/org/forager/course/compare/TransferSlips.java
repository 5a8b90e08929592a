package org.forager.course.compare;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Flow;
import org.forager.core.system.IndexSet;
import org.forager.core.system.Transfer;

/**
 * Explains differences in timed stages and in transport along an axis. Forager derives these terms,
 * so they are judged by the lines that they come from.
 */
final class TransferSlips {
  private final ModelPair pairing;

  TransferSlips(ModelPair pairing) {
    this.pairing = pairing;
  }

  /** Models on other cells have other variables, and no rate can be set against another. */
  static Optional<Difference> cells(EquationSystem mine, EquationSystem reference) {
    for (IndexSet own : mine.sets()) {
      String name = own.symbol().name();
      if (own.grid() != null
          && reference.sets().stream()
              .anyMatch(each -> each.symbol().name().equals(name) && each.grid() != null)) {
        int cells = new Constants(mine).members(name).length;
        int wanted = new Constants(reference).members(name).length;
        if (cells != wanted) {
          return Optional.of(
              new Difference(
                  "",
                  name,
                  MistakeKind.CELLS,
                  "Your %s has %d cells, and the reference's has %d. Only models on the same cells can be compared."
                      .formatted(name, cells, wanted),
                  own.symbol().place()));
        }
      }
    }
    return Optional.empty();
  }

  /** For a transition between stages that differs. */
  Optional<LocatedCause> timing(RateTerm own, RateTerm theirs) {
    Optional<Transfer.Timed> mine = timed(pairing.mine, own.place());
    Optional<Transfer.Timed> wanted = timed(pairing.reference, theirs.place());
    if (own.kind() != Flow.Kind.TRANSITION
        || theirs.kind() != Flow.Kind.TRANSITION
        || (mine.isEmpty() && wanted.isEmpty())
        || (mine.isPresent() && wanted.isPresent() && lastAlike(mine.get(), wanted.get()))) {
      return Optional.empty();
    }
    String text =
        wanted.isEmpty()
            ? "With 'after', everyone stays in the stage for the same time. The task wants a rate, with 'at', so that some move on early and some late."
            : mine.isEmpty()
                ? "With 'at', some move on at once and some very late. The task wants everyone to stay for the same time, with 'after'."
                : "The stage lasts another time than the task says. 'after' takes a duration, and not a rate.";
    return Optional.of(new LocatedCause(ClassicSlip.WRONG_TIMING.because(text), own.place()));
  }

  /** A right timed line still differs when a line that feeds or drains its stage is wrong. */
  boolean onlyFollows(Difference found) {
    List<Transfer.Timed> wanted = transfers(pairing.reference.system, Transfer.Timed.class);
    return transfers(pairing.mine.system, Transfer.Timed.class).stream()
        .filter(own -> own.label().equals(found.process()))
        .anyMatch(
            own ->
                wanted.stream()
                    .anyMatch(
                        theirs -> theirs.label().equals(own.label()) && lastAlike(own, theirs)));
  }

  private boolean lastAlike(Transfer.Timed own, Transfer.Timed theirs) {
    return RoundedValue.of(pairing.mine.constant(own.duration()) * pairing.myFrame.clock())
        .agrees(RoundedValue.of(pairing.reference.constant(theirs.duration())));
  }

  private static Optional<Transfer.Timed> timed(ExpandedModel side, Place line) {
    return transfers(side.system, Transfer.Timed.class).stream()
        .filter(each -> each.place().equals(line))
        .findFirst();
  }

  private static <T extends Transfer> List<T> transfers(EquationSystem system, Class<T> kind) {
    return system.declarations().stream()
        .flatMap(each -> each.transfers().stream())
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  /** For a rate in which some terms differ; nothing unless they come from diffusion or drift. */
  Optional<LocatedCause> transport(List<RateTerm> own, List<RateTerm> theirs, RateEquality law) {
    Line mine = Line.of(pairing.mine, law.own());
    Line wanted = Line.of(pairing.reference, law.variable());
    if (own.stream().noneMatch(mine::gives) && theirs.stream().noneMatch(wanted::gives)) {
      return Optional.empty();
    }
    String name = Comparison.plain(law.own());
    if (mine.drift != 0
        && same(mine.drift, wanted.diffusion)
        && same(mine.diffusion, wanted.drift)
        && !same(mine.drift, wanted.drift)) {
      return found(
          law,
          "drifts",
          ClassicSlip.WRONG_MOVEMENT,
          "Diffusion and drift are mixed up. Diffusion spreads %s both ways, and drift carries it one way."
              .formatted(name));
    }
    if (mine.drift * wanted.drift < 0) {
      return found(
          law,
          "drifts",
          ClassicSlip.WRONG_DIRECTION,
          "This drift runs the wrong way. A positive one carries %s towards the larger end of the axis."
              .formatted(name));
    }
    if ((mine.drift == 0) != (wanted.drift == 0)) {
      return found(
          law,
          "drifts",
          ClassicSlip.WRONG_MOVEMENT,
          mine.drift == 0
              ? "Nothing carries %s along the axis yet. That is a 'drifts' line.".formatted(name)
              : "This carries %s one way, which the task does not ask for.".formatted(name));
    }
    if ((mine.diffusion == 0) != (wanted.diffusion == 0)) {
      return found(
          law,
          "diffuses",
          ClassicSlip.WRONG_MOVEMENT,
          mine.diffusion == 0
              ? "Nothing spreads %s to neighbouring places yet. That is a 'diffuses' line."
                  .formatted(name)
              : "This spreads %s both ways, which the task does not ask for.".formatted(name));
    }
    if (!mine.ends.equals(wanted.ends)) {
      return found(
          law,
          "ends",
          ClassicSlip.WRONG_ENDS,
          "The ends of the axis do not treat %s as the task says. Nothing crosses a closed end, the drift carries out of an open one, and an end held at 0 kills all that reach it."
              .formatted(name));
    }
    // Values in other units could be right although they differ.
    boolean comparable = law.factor() == 1 && mine.unit.equals(wanted.unit);
    for (String word : comparable ? List.of("diffuses", "drifts") : List.<String>of()) {
      double ratio =
          word.equals("drifts") ? mine.drift / wanted.drift : mine.diffusion / wanted.diffusion;
      if (!Double.isNaN(ratio) && !same(ratio, 1)) {
        return found(
            law,
            word,
            ClassicSlip.WRONG_MOVEMENT,
            "Your %s %s %s than the task says."
                .formatted(name, word, ratio > 1 ? "faster" : "more slowly"));
      }
    }
    return Optional.empty();
  }

  private static boolean same(double a, double b) {
    return RoundedValue.of(a).agrees(RoundedValue.of(b));
  }

  private Optional<LocatedCause> found(
      RateEquality law, String word, ClassicSlip slip, String text) {
    return Optional.of(
        new LocatedCause(
            slip.because(text), KeywordPlace.in(pairing.mine.reading, law.place(), word)));
  }

  /** A variable's transport in its first cell. What follows the state or the time is NaN. */
  private record Line(
      Place place, double diffusion, double drift, List<Transfer.Boundary> ends, String unit) {
    static Line of(ExpandedModel side, String variable) {
      EquationSystem written = side.reading.orThrow();
      List<Transfer> lines =
          written.find(Comparison.plain(variable)).map(Declaration::transfers).orElse(List.of());
      for (Transfer each : lines) {
        if (each instanceof Transfer.Transport line) {
          Declaration owner = written.find(Comparison.plain(variable)).orElseThrow();
          return new Line(
              line.place(),
              value(written, owner, line.diffusion()),
              value(written, owner, line.drift()),
              List.of(line.low().boundary(), line.high().boundary()),
              written.set(line.along().set()).symbol().unit());
        }
      }
      return new Line(
          Place.NOWHERE, 0, 0, List.of(Transfer.Boundary.CLOSED, Transfer.Boundary.CLOSED), "");
    }

    private static double value(EquationSystem written, Declaration owner, Expr formula) {
      Constants constants = new Constants(written);
      boolean constant =
          !Exprs.contains(formula, Expr.Time.class::isInstance)
              && Exprs.names(formula).stream()
                  .allMatch(
                      name -> written.find(name).orElse(null) instanceof Declaration.Parameter);
      return constant
          ? constants.value(
              formula, constants.combinations(owner.symbol().indices(), Map.of()).getFirst())
          : Double.NaN;
    }

    boolean gives(RateTerm term) {
      return term.place().equals(place);
    }
  }
}
