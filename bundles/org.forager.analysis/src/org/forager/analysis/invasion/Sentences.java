package org.forager.analysis.invasion;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.forager.analysis.display.Words;
import org.forager.analysis.longrun.Attractor;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.longrun.Rate;
import org.forager.core.Numbers;

/** The verdict of an invasion analysis in plain words. */
final class Sentences {
  private Sentences() {}

  static String verdict(Assembly assembly) {
    List<String> obstacles = assembly.obstacles();
    if (!obstacles.isEmpty()) {
      return "The outcome is undecided. " + obstacles.getFirst();
    }
    LongRun view = assembly.view();
    List<List<String>> ends = assembly.outcome().endStates();
    if (ends.size() > 1) {
      List<String> each =
          ends.stream()
              .limit(6)
              .map(
                  names ->
                      names.isEmpty()
                          ? "no consumer"
                          : Words.the(names) + (names.size() == 1 ? " alone" : " together"))
              .toList();
      return "Who persists depends on the starting values. No other consumer can invade any of these: "
          + String.join("; ", each)
          + (ends.size() > 6 ? "; and " + (ends.size() - 6) + " more." : ".");
    }
    Resident end = assembly.endStates().getFirst();
    List<String> losers = end.rates().keySet().stream().map(view::name).toList();
    if (end.names().isEmpty()) {
      if (assembly.residents().stream().anyMatch(r -> r.names().isEmpty() && r.openness() > 0)) {
        return "No consumer persists: those that can grow at first die out in the end.";
      }
      return "No consumer persists" + (losers.isEmpty() ? "." : ": none can grow when rare.");
    }
    String winners = Words.opening(Words.the(end.names()));
    if (end.names().size() > 8) {
      long all = IntStream.range(0, view.size()).filter(view::isConsumer).count();
      return end.names().size()
          + " of the "
          + all
          + " consumers coexist"
          + manner(end)
          + (all == end.names().size() ? "." : ", and none of the others can invade.");
    }
    if (end.names().size() > 1) {
      return winners
          + " coexist"
          + manner(end)
          + (losers.isEmpty()
              ? mutual(assembly, end)
              : ", and " + Words.the(losers) + " cannot invade.");
    }
    if (losers.isEmpty()) {
      return winners + " " + Words.verb(end.names().getFirst(), "persist") + manner(end) + ".";
    }
    return losers.size() == 1
        ? duel(assembly, end)
        : winners
            + " "
            + Words.verb(end.names().getFirst(), "exclude")
            + " "
            + Words.the(losers)
            + ": none of them can invade.";
  }

  private static String manner(Resident end) {
    Attractor attractor = end.attractor();
    return attractor == null
        ? ""
        : switch (attractor.kind()) {
          case EQUILIBRIUM -> "";
          case CYCLE -> " in a cycle";
          case SEASONAL -> " through the seasons";
          case IRREGULAR -> " with irregular fluctuations";
          case UNBOUNDED -> " with growth that has no bound";
        };
  }

  private static Optional<Rate> rate(Assembly assembly, int invader, BitSet members) {
    List<Resident> homes =
        assembly.residents().stream().filter(r -> r.members().equals(members)).toList();
    return homes.size() == 1
        ? Optional.ofNullable(homes.getFirst().rates().get(invader))
        : Optional.empty();
  }

  private static String mutual(Assembly assembly, Resident end) {
    for (int member : end.members().stream().toArray()) {
      BitSet others = (BitSet) end.members().clone();
      others.clear(member);
      if (rate(assembly, member, others).filter(rate -> rate.sign() > 0).isEmpty()) {
        return ".";
      }
    }
    return end.names().size() == 2
        ? ": each can invade the other when rare."
        : ": each can invade the others when rare.";
  }

  private static String duel(Assembly assembly, Resident end) {
    LongRun view = assembly.view();
    int loser = end.rates().firstKey();
    String winning = Words.the(end.names().getFirst());
    String losing = Words.the(view.name(loser));
    UnaryOperator<String> wins = verb -> " " + Words.verb(end.names().getFirst(), verb);
    String declines = " " + Words.verb(view.name(loser), "decline");
    BitSet alone = new BitSet();
    alone.set(loser);
    String decline = amount(view, end.rates().firstEntry().getValue());
    Optional<Rate> advance =
        rate(assembly, end.members().nextSetBit(0), alone).filter(rate -> rate.sign() > 0);
    if (advance.isPresent()) {
      return Words.opening(winning)
          + wins.apply("exclude")
          + " "
          + losing
          + ": when rare, "
          + winning
          + wins.apply("grow")
          + " ("
          + amount(view, advance.get())
          + ") and "
          + losing
          + declines
          + " ("
          + decline
          + ").";
    }
    // Beside a consumer that is never left out, the loser has not been tried alone.
    boolean viable =
        !view.optional(end.members().nextSetBit(0))
            || assembly.residents().stream().anyMatch(r -> r.members().get(loser));
    return viable
        ? Words.opening(winning)
            + wins.apply("exclude")
            + " "
            + losing
            + ", which"
            + declines
            + " when rare ("
            + decline
            + ")."
        : "Only "
            + winning
            + wins.apply("persist")
            + ": "
            + losing
            + " can neither invade ("
            + decline
            + ") nor live alone.";
  }

  private static String amount(LongRun view, Rate rate) {
    String unit = view.model().system().timeUnit();
    if (Double.isInfinite(rate.value())) {
      return "without limit";
    }
    String value =
        Math.abs(rate.value()) < 1e-3 && Math.abs(rate.value()) >= 1e-6
            ? new BigDecimal(Numbers.rounded(rate.value(), 3)).toPlainString()
            : Numbers.rounded(rate.value(), 3);
    return unit.isEmpty() ? "rate " + value : value + " per " + unit;
  }

  static String uncertain(LongRun view, Resident resident, int invader, Rate rate) {
    String subject =
        "The growth of "
            + Words.the(view.name(invader))
            + " when rare "
            + (resident.names().isEmpty() ? "and alone" : "beside " + Words.the(resident.names()));
    return Double.isNaN(rate.value() + rate.error())
        ? subject + " is undefined."
        : subject
            + " cannot be told from zero ("
            + Numbers.rounded(rate.value(), 2)
            + " ± "
            + Numbers.rounded(rate.error(), 2)
            + ").";
  }
}
