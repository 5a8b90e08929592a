package org.forager.analysis.mechanisms;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One part of a growth rate.
 *
 * @param name as in the column {@code term}
 * @param meaning its name in a sentence
 */
record GrowthTerm(String name, String meaning, double value, double error) {
  static final String MEAN = "mean";
  static final String REST = "rest";

  static GrowthTerm rest(double value, double error) {
    return new GrowthTerm(REST, "effects of higher order", value, error);
  }

  static double sum(Collection<GrowthTerm> terms) {
    return terms.stream().mapToDouble(GrowthTerm::value).sum();
  }

  /** The invader's terms less the mean of the residents'; a term that one lacks is 0 for it. */
  static List<GrowthTerm> contrast(List<GrowthTerm> invader, List<List<GrowthTerm>> residents) {
    Map<String, GrowthTerm> terms = new LinkedHashMap<>();
    invader.forEach(term -> terms.merge(term.name, term, GrowthTerm::plus));
    for (List<GrowthTerm> resident : residents) {
      resident.forEach(
          term -> terms.merge(term.name, term.times(-1.0 / residents.size()), GrowthTerm::plus));
    }
    return List.copyOf(terms.values());
  }

  GrowthTerm plus(GrowthTerm other) {
    return new GrowthTerm(name, meaning, value + other.value, error + other.error);
  }

  GrowthTerm times(double factor) {
    return new GrowthTerm(name, meaning, factor * value, Math.abs(factor) * error);
  }

  GrowthTerm meaning(String words) {
    return new GrowthTerm(name, words, value, error);
  }
}
