package org.forager.presentation.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.forager.core.expr.Samples;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Equations;
import org.forager.core.system.Symbol;

/**
 * The symbols of a model's names: {@code muD} is μ with the subscript D. No two names share one.
 */
final class MathSymbols {
  /** After a resource in patches, this names the density of one patch. */
  static final String PATCH = ".patch";

  private static final Pattern LETTER_AND_TAG =
      Pattern.compile(
          "(\\p{L})(\\d+|max|min)|([\\p{L}&&[^a-zA-Z]])(\\p{Lu}.*)|(\\p{Ll})(\\p{Lu}[\\p{Lu}\\d]*)|(\\p{Lu})(\\p{Lu}\\d*)");
  private static final Pattern GREEK_AND_TAG =
      Pattern.compile("(" + String.join("|", TexEscaping.GREEK) + ")([\\p{Lu}\\d].*|max|min)");
  private static final Pattern WORD_AND_TAG = Pattern.compile("(\\p{Ll}{2,})(\\p{Lu}|\\d+)");

  /** A symbol, and what stands below it. */
  private record Glyph(String stem, List<String> below) {}

  private final EquationSystem system;
  private final Map<String, Symbol> symbols = new LinkedHashMap<>();
  private final Map<String, Glyph> glyphs = new HashMap<>();

  MathSymbols(EquationSystem system) {
    this.system = system;
    system
        .declarations()
        .forEach(declaration -> symbols.put(declaration.name(), declaration.symbol()));
    system
        .equations()
        .variables()
        .forEach(variable -> symbols.put(variable.name(), variable.symbol()));
    system.equations().formulas().forEach(let -> symbols.put(let.name(), let.symbol()));
    Map<Glyph, Integer> uses = new HashMap<>();
    Set<String> indexed = new HashSet<>();
    symbols.forEach(
        (name, symbol) -> {
          Glyph glyph = split(name);
          glyphs.put(name, glyph);
          uses.merge(glyph, 1, Integer::sum);
          if (!symbol.indices().isEmpty() && glyph.below().isEmpty()) {
            indexed.add(glyph.stem());
          }
        });
    // Both muD and mu_D, or x1 beside x[1], would look alike: they are spelled out.
    glyphs.replaceAll(
        (name, glyph) ->
            uses.getOrDefault(glyph, 0) > 1
                    || (!glyph.below().isEmpty() && indexed.contains(glyph.stem()))
                ? new Glyph(name.length() == 1 ? piece(name) : TexEscaping.word(name), List.of())
                : glyph);
  }

  /** Where data come from, without the model's own folder. */
  String source(Samples data) {
    String folder = system.symbol().place().file().replaceFirst("[^/\\\\]*$", "");
    return data.source().substring(data.source().startsWith(folder) ? folder.length() : 0);
  }

  EquationSystem system() {
    return system;
  }

  boolean has(String name) {
    return symbols.containsKey(name);
  }

  /** The members' names along one subscript of a name; none for a set of numbers. */
  List<String> members(String name, int subscript) {
    Symbol symbol = symbols.get(name);
    return symbol == null || subscript >= symbol.indices().size()
        ? List.of()
        : members(symbol.indices().get(subscript).set());
  }

  List<String> members(String set) {
    return system.set(set).members();
  }

  /** Whether it changes with time by itself, or may. */
  boolean varies(String name) {
    return !(system.find(name).orElse(null) instanceof Declaration.Parameter);
  }

  /** The symbol, with these subscripts after its own. */
  String latex(String name, List<String> subscripts) {
    Glyph glyph = glyphs.computeIfAbsent(name, this::split);
    List<String> below = new ArrayList<>(glyph.below());
    below.addAll(subscripts);
    return below.isEmpty() ? glyph.stem() : glyph.stem() + "_{" + String.join(",", below) + "}";
  }

  /** A letter as mathematics has it, or else an upright word. */
  static String piece(String text) {
    if (text.length() > 1 && text.endsWith("′")) {
      return piece(text.substring(0, text.length() - 1)) + "'";
    }
    if (TexEscaping.GREEK.contains(text)) {
      return "\\" + text;
    }
    if (text.length() == 1 && !TexEscaping.greek(text.charAt(0)).isEmpty()) {
      return TexEscaping.greek(text.charAt(0));
    }
    return text.matches("[a-zA-Z]|[0-9]+") ? text : TexEscaping.word(text);
  }

  private Glyph split(String name) {
    int dot = name.lastIndexOf('.');
    if (dot > 0) {
      String owner = name.substring(0, dot);
      Declaration declaration = system.find(owner).orElse(null);
      if (declaration instanceof Declaration.Consumer && !name.equals(Equations.slowdown(owner))) {
        return new Glyph(piece(name.substring(dot + 1)), List.of(latexOf(split(owner))));
      } else if (declaration instanceof Declaration.Consumer) {
        return new Glyph("s", List.of(latexOf(split(owner))));
      }
      if (declaration != null) {
        Glyph whole = split(owner);
        List<String> below = new ArrayList<>(whole.below());
        below.add(piece(name.substring(dot + 1)));
        return new Glyph(whole.stem(), below);
      }
    }
    List<String> pieces = pieces(name);
    return new Glyph(
        piece(pieces.getFirst()), pieces.stream().skip(1).map(MathSymbols::piece).toList());
  }

  private static String latexOf(Glyph glyph) {
    return glyph.below().isEmpty()
        ? glyph.stem()
        : glyph.stem() + "_{" + String.join(",", glyph.below()) + "}";
  }

  private static List<String> pieces(String name) {
    if (name.matches("[^_]+(_[^_]+)+")) {
      return List.of(name.split("_", -1));
    }
    for (Pattern pattern : List.of(GREEK_AND_TAG, LETTER_AND_TAG, WORD_AND_TAG)) {
      Matcher match = pattern.matcher(name);
      if (match.matches()) {
        return IntStream.rangeClosed(1, match.groupCount())
            .mapToObj(match::group)
            .filter(Objects::nonNull)
            .toList();
      }
    }
    return List.of(name);
  }
}
