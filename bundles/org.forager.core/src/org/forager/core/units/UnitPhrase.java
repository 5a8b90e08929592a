package org.forager.core.units;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A unit as people write it outside a model, in a header or an option: {@code 10^6 cells/ml},
 * {@code mg C/100 ml}, {@code g m⁻² per day}, {@code °C}.
 */
public final class UnitPhrase {
  private static final String CELSIUS = "(?i)℃|(°|º|o|deg\\.?|degrees?)[ _]?C|(degrees? )?celsius";
  private static final String FAHRENHEIT =
      "(?i)℉|(°|º|deg\\.?|degrees?)[ _]?F|(degrees? )?fahrenheit";
  private static final double FREEZING_KELVIN = 273.15;

  /** In "mg 100 ml-1" a number up to this is the size of the sample, not a multiple of mg. */
  private static final double LARGEST_SAMPLE = 999;

  private final String text;

  /** Null if the text could not be taken apart. */
  private final @Nullable List<Factor> factors;

  /** A word or, if that is empty, a number; {@code substance} is the C of "mg C". */
  record Factor(String word, double number, double power, String substance) {
    boolean isMatter() {
      Unit unit = UnitWords.known(word);
      return unit != null
          && substance.isEmpty()
          && Stream.of("g", "mol", "M").anyMatch(one -> unit.converts(known(one)));
    }

    boolean isSampleSize() {
      return word.isEmpty() && power > 0 && number <= LARGEST_SAMPLE;
    }
  }

  /**
   * How a value in one unit becomes a value in another.
   *
   * @param sure false if it rests on taking a word that is not known for another
   */
  public record Conversion(double factor, double offset, boolean sure) {
    public static final Conversion NONE = new Conversion(1, 0, true);

    public double of(double value) {
      return value * factor + offset;
    }

    public boolean changes() {
      return factor != 1 || offset != 0;
    }
  }

  private UnitPhrase(String text) {
    this.text = text;
    List<Factor> read = UnitPhraseParser.factors(text);
    this.factors = read != null && measure(read).isFinite() ? read : null;
  }

  public static UnitPhrase read(String text) {
    return new UnitPhrase(text.strip());
  }

  /** The symbol that a model would write for one word: {@code h} for "hours". */
  public static String symbol(String word) {
    return UnitWords.symbol(word);
  }

  /** Whether every word is a unit, a count of things or a multiple. */
  public boolean isUnderstood() {
    return toKelvin() != null || (factors != null && !factors.isEmpty() && strange().isEmpty());
  }

  /** Whether it holds a number, as "thousands" and "mg/100 ml" do, or may hold one. */
  public boolean hasMultiple() {
    return factors == null
        ? text.chars().anyMatch(Character::isDigit)
        : factors.stream().anyMatch(one -> one.number() != 1);
  }

  /** Empty if the two measure different things, or if a number in either might be missed. */
  public Optional<Conversion> to(UnitPhrase other) {
    if (text.equals(other.text)) {
      return Optional.of(Conversion.NONE);
    }
    Conversion up = toKelvin();
    Conversion down = other.toKelvin();
    if (up != null && down != null) {
      return Optional.of(
          new Conversion(
              up.factor() / down.factor(), (up.offset() - down.offset()) / down.factor(), true));
    }
    if (factors == null || other.factors == null) {
      return hasMultiple() || other.hasMultiple()
          ? Optional.empty()
          : Optional.of(new Conversion(1, 0, false));
    }
    List<String> mine = substances(factors);
    List<String> theirs = substances(other.factors);
    if (!mine.isEmpty() && !theirs.isEmpty() && !mine.equals(theirs)) {
      return Optional.empty();
    }
    Unit from = measure(factors);
    Unit to = measure(other.factors);
    if (up == null && factors.stream().allMatch(one -> UnitWords.known(one.word()) == null)) {
      // "thousands" or "biomass" says nothing of grams or litres.
      boolean bare = factors.stream().allMatch(one -> one.word().isEmpty());
      return Optional.of(
          new Conversion(
              from.in(multiple(other.factors)), 0, bare || (to.isPure() && namesAgree(other))));
    }
    return up == null && from.converts(to)
        ? Optional.of(new Conversion(from.in(to), 0, namesAgree(other)))
        : Optional.empty();
  }

  /**
   * The same in a model's own terms; null if the model lacks one of its words.
   *
   * @param declared the model's unit of a name, or null
   */
  public @Nullable Unit in(Function<String, @Nullable Unit> declared) {
    if (text.matches(CELSIUS)) {
      return first(declared, "degC", "celsius", "Celsius");
    }
    if (factors == null) {
      return null;
    }
    Unit multiple = multiple(factors);
    Unit product = multiple.in(Unit.ONE) == 1 ? Unit.ONE : multiple;
    for (Factor one : factors) {
      String word = one.word();
      if (!word.isEmpty()) {
        String symbol = UnitWords.symbol(word);
        Unit unit =
            first(
                declared,
                symbol + one.substance(),
                word,
                symbol,
                UnitWords.singular(word),
                word + "s");
        if (unit == null) {
          return null;
        }
        product = product.times(unit, one.power());
      }
    }
    return product;
  }

  private static @Nullable Unit first(Function<String, @Nullable Unit> declared, String... names) {
    return Stream.of(names).map(declared).filter(Objects::nonNull).findFirst().orElse(null);
  }

  private @Nullable Conversion toKelvin() {
    if (text.matches(CELSIUS) || text.equals("C")) {
      return new Conversion(1, FREEZING_KELVIN, true);
    }
    if (text.matches(FAHRENHEIT)) {
      return new Conversion(5.0 / 9, FREEZING_KELVIN - 32 * 5.0 / 9, true);
    }
    return UnitWords.symbol(text).equals("K") ? Conversion.NONE : null;
  }

  /** A model's own unit "dozen" may be any multiple of a plain count. */
  private boolean namesAgree(UnitPhrase other) {
    return strange().equals(other.strange());
  }

  /** The power of each word that is neither a unit nor a plain count. */
  private Map<String, Double> strange() {
    Map<String, Double> words = new HashMap<>();
    for (Factor one : Objects.requireNonNullElse(factors, List.<Factor>of())) {
      String word = one.word();
      if (!word.isEmpty() && UnitWords.known(word) == null && !UnitWords.isCount(word)) {
        words.merge(UnitWords.singular(word), one.power(), Double::sum);
      }
    }
    return words;
  }

  private static List<String> substances(List<Factor> factors) {
    return factors.stream()
        .filter(one -> !one.substance().isEmpty())
        .map(one -> UnitWords.substance(one.substance()))
        .toList();
  }

  private static Unit multiple(List<Factor> factors) {
    double size = 1;
    for (Factor one : factors) {
      size *= Math.pow(one.number(), one.power());
    }
    return Unit.ONE.named(Numbers.rounded(size, 6), size);
  }

  /** The numbers and the known units, without the other words. */
  private static Unit measure(List<Factor> factors) {
    Unit product = multiple(factors);
    for (Factor one : factors) {
      Unit unit = UnitWords.known(one.word());
      product = unit == null ? product : product.times(unit, one.power());
    }
    return product;
  }

  private static Unit known(String symbol) {
    return Objects.requireNonNull(KnownUnits.find(symbol));
  }
}
