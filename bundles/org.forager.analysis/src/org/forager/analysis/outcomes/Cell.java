package org.forager.analysis.outcomes;

import java.util.List;
import org.forager.analysis.invasion.Assembly;
import org.forager.analysis.invasion.Outcome;
import org.forager.analysis.invasion.Resident;

/**
 * What was found at one pair of values.
 *
 * @param tie whether it is undecided only because it lies on a boundary, as far as can be told
 * @param reason why it is undecided, or empty
 */
record Cell(Outcome outcome, List<Resident> residents, boolean tie, String reason) {
  static Cell of(Assembly assembly) {
    Outcome outcome = assembly.outcome();
    boolean decided = !outcome.equals(Outcome.UNDECIDED);
    return new Cell(
        outcome,
        assembly.residents(),
        !decided && assembly.isTie(),
        decided ? "" : assembly.obstacles().getFirst());
  }

  /** Whether the same communities persist, and the same ones can be invaded. */
  boolean resembles(Cell other) {
    if (!outcome.equals(other.outcome) || residents.size() != other.residents.size()) {
      return false;
    }
    for (int k = 0; k < residents.size(); k++) {
      Resident mine = residents.get(k);
      Resident theirs = other.residents.get(k);
      if (!mine.members().equals(theirs.members()) || mine.openness() != theirs.openness()) {
        return false;
      }
    }
    return true;
  }

  /** Whether it has alternative end states, one of which is no community at all in the other. */
  boolean knowsMoreThan(Cell other) {
    return outcome.endStates().size() > 1
        && residents.stream()
            .filter(mine -> mine.openness() < 0)
            .anyMatch(
                mine ->
                    other.residents.stream()
                        .noneMatch(theirs -> theirs.members().equals(mine.members())));
  }

  /** Whether cells are alike, and no rate varies so much among them that it may cross 0 between. */
  static boolean agree(List<Cell> cells) {
    Cell first = cells.getFirst();
    if (!cells.stream().allMatch(first::resembles)) {
      return false;
    }
    for (int k = 0; k < first.residents.size(); k++) {
      double least = Double.POSITIVE_INFINITY;
      double most = 0;
      for (Cell cell : cells) {
        double margin = Math.abs(cell.residents.get(k).margin());
        least = Math.min(least, margin);
        most = Math.max(most, margin);
      }
      if (first.residents.get(k).openness() != 0 && most > 4 * least) {
        return false;
      }
    }
    return true;
  }
}
