package org.forager.sbml.xmile;

import static org.forager.sbml.reading.ImportedFormula.of;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.forager.core.expr.Op;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.XmlElement;
import org.jspecify.annotations.Nullable;

/**
 * Which element of each dimension an equation is about, and which elements its subscripts then
 * mean.
 *
 * @param bound the present member of each axis: a dimension of the equation's own array, or one
 *     that a sum runs over
 * @param summing whether a dimension that is not bound may be run over
 */
record XmileSubscripts(
    XmileDocument document, XmlElement where, Map<String, String> bound, boolean summing) {
  /** A subscript that is worked out during the run becomes a chain of choices. */
  private static final int MOST_CHOICES = 900;

  /** Tells the enclosing sum that it has one more axis to run over. */
  static final class Unbound extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final String axis;
    final transient List<String> members;

    Unbound(String axis, List<String> members) {
      super(axis, null, false, false);
      this.axis = axis;
      this.members = members;
    }
  }

  static XmileSubscripts forElement(
      XmileDocument document,
      XmlElement where,
      List<XmileDimension> dimensions,
      List<String> members) {
    Map<String, String> bound = new LinkedHashMap<>();
    for (int i = 0; i < members.size(); i++) {
      bound.put(axis(dimensions, i), members.get(i));
    }
    return new XmileSubscripts(document, where, bound, false);
  }

  /** An array can have one dimension twice. */
  private static String axis(List<XmileDimension> dimensions, int position) {
    return dimensions.get(position).name()
        + "\0"
            .repeat(
                Collections.frequency(dimensions.subList(0, position), dimensions.get(position)));
  }

  XmileSubscripts inSum() {
    Map<String, String> own = new LinkedHashMap<>(bound);
    own.keySet().removeIf(axis -> axis.startsWith("*"));
    return new XmileSubscripts(document, where, own, true);
  }

  XmileSubscripts with(String axis, String member) {
    Map<String, String> more = new LinkedHashMap<>(bound);
    more.put(axis, member);
    return new XmileSubscripts(document, where, more, summing);
  }

  /** A dimension or an element, where it stands for a number: its position from 1. */
  Optional<ImportedFormula> position(List<String> path) {
    XmileDimension named = document.dimensions.get(path.getFirst());
    String member = named != null && path.size() == 1 ? bound.get(named.name()) : path.getLast();
    return (named == null && path.size() == 1
            ? document.dimensions.values().stream()
            : Stream.ofNullable(named))
        .map(dimension -> member == null ? 0 : dimension.members().indexOf(member) + 1)
        .filter(position -> position > 0)
        .findFirst()
        .map(position -> new ImportedFormula.Constant(position));
  }

  /** Applies {@code element} to the members that the subscripts pick. */
  ImportedFormula pick(
      XmileVariable variable,
      List<XmileSyntax.Node> subscripts,
      Function<XmileSyntax.Node, ImportedFormula> translate,
      Function<List<String>, ImportedFormula> element) {
    if (!subscripts.isEmpty() && subscripts.size() != variable.dimensions.size()) {
      throw where.invalid(
          "'"
              + variable.title()
              + "' has "
              + variable.dimensions.size()
              + " dimensions, not "
              + subscripts.size()
              + ".");
    }
    return pick(variable, subscripts, translate, element, List.of());
  }

  private ImportedFormula pick(
      XmileVariable variable,
      List<XmileSyntax.Node> subscripts,
      Function<XmileSyntax.Node, ImportedFormula> translate,
      Function<List<String>, ImportedFormula> element,
      List<String> chosen) {
    int at = chosen.size();
    document.spend(1, where);
    if (at == variable.dimensions.size()) {
      return element.apply(chosen);
    }
    List<String> members = variable.dimensions.get(at).members();
    Function<String, ImportedFormula> rest =
        member -> {
          if (!members.contains(member)) {
            throw where.invalid("'" + variable.title() + "' has no element '" + member + "'.");
          }
          return pick(
              variable,
              subscripts,
              translate,
              element,
              Stream.concat(chosen.stream(), Stream.of(member)).toList());
        };
    String member = member(variable, subscripts, at);
    if (member != null) {
      return rest.apply(member);
    }
    ImportedFormula index = translate.apply(subscripts.get(at));
    boolean nan =
        document
            .root
            .child("header")
            .flatMap(header -> header.child("options"))
            .flatMap(options -> options.child("uses_arrays"))
            .filter(arrays -> arrays.get("invalid_index_value").equalsIgnoreCase("nan"))
            .isPresent();
    ImportedFormula result = new ImportedFormula.Constant(nan ? Double.NaN : 0);
    double known = constant(index);
    if (!Double.isNaN(known)) {
      return known >= 1 && known < members.size() + 1
          ? rest.apply(members.get((int) known - 1))
          : result;
    }
    if (members.size() > MOST_CHOICES) {
      throw where.unsupported(
          "a subscript that is worked out, over more than " + MOST_CHOICES + " elements");
    }
    for (int i = members.size(); i > 0; i--) {
      result =
          of(
              "if",
              of("==", of("floor", index), new ImportedFormula.Constant(i)),
              rest.apply(members.get(i - 1)),
              result);
    }
    return result;
  }

  private static double constant(ImportedFormula formula) {
    double[] parts = formula.arguments().stream().mapToDouble(XmileSubscripts::constant).toArray();
    return formula instanceof ImportedFormula.Constant(double value)
        ? value
        : formula.is("+")
            ? Op.ADD.apply(parts)
            : formula.is("*") ? Op.MUL.apply(parts) : formula.is("neg") ? -parts[0] : Double.NaN;
  }

  /** The member that a subscript names; null if it is a formula. */
  private @Nullable String member(
      XmileVariable variable, List<XmileSyntax.Node> subscripts, int at) {
    XmileDimension dimension = variable.dimensions.get(at);
    String axis = axis(variable.dimensions, at);
    if (subscripts.isEmpty()) {
      return own(axis, dimension)
          .filter(member -> !summing)
          .orElseGet(() -> each(variable, axis, dimension.members()));
    }
    return switch (subscripts.get(at)) {
      case XmileSyntax.Path path
          when path.subscripts().isEmpty()
              && dimension.members().contains(path.parts().getLast()) ->
          path.parts().getLast();
      case XmileSyntax.Path path
          when document.dimensions.get(path.parts().getLast()) instanceof XmileDimension named -> {
        String repeated =
            named.name() + "\0".repeat(Collections.frequency(subscripts.subList(0, at), path));
        String member =
            own(bound.containsKey(repeated) ? repeated : named.name(), named)
                .orElseGet(() -> each(variable, repeated, named.members()));
        // Dimensions with other elements are matched by position.
        yield dimension.members().contains(member)
                || named.members().size() != dimension.members().size()
            ? member
            : dimension.members().get(named.members().indexOf(member));
      }
      case XmileSyntax.Operation(String operator, List<XmileSyntax.Node> ends)
          when operator.equals("all") || operator.equals(":") -> {
        List<String> members = ends.isEmpty() ? dimension.members() : range(dimension, ends);
        yield own(axis, dimension)
            .filter(member -> !summing && ends.isEmpty())
            .orElseGet(() -> each(variable, axis, members));
      }
      default -> null;
    };
  }

  /** The present member of a dimension, or of a part of it. */
  private Optional<String> own(String axis, XmileDimension dimension) {
    return Optional.ofNullable(bound.get(axis))
        .or(
            () ->
                bound.entrySet().stream()
                    .filter(
                        entry ->
                            document.dimensions.get(entry.getKey()) instanceof XmileDimension part
                                && !part.members().getFirst().equals("1")
                                && dimension.members().containsAll(part.members()))
                    .map(Map.Entry::getValue)
                    .findFirst());
  }

  private List<String> range(XmileDimension dimension, List<XmileSyntax.Node> ends) {
    if (ends.size() == 1
        && ends.getFirst() instanceof XmileSyntax.Path path
        && document.dimensions.get(path.parts().getLast()) instanceof XmileDimension part) {
      return part.members();
    }
    int[] at =
        ends.stream()
            .mapToInt(
                end ->
                    end instanceof XmileSyntax.Literal(double number)
                        ? (int) number - 1
                        : end instanceof XmileSyntax.Path path
                            ? dimension.members().indexOf(path.parts().getLast())
                            : -1)
            .toArray();
    if (at.length != 2 || at[0] < 0 || at[1] < at[0] || at[1] >= dimension.members().size()) {
      throw where.unsupported(
          "this range of the dimension '"
              + dimension.name()
              + "'; give its ends as elements or numbers, in order");
    }
    return dimension.members().subList(at[0], at[1] + 1);
  }

  private String each(XmileVariable variable, String axis, List<String> members) {
    if (!summing) {
      throw where.invalid(
          "'"
              + variable.title()
              + "' is an array, and this equation does not say which element it means.");
    }
    // Ranges that differ would be paired by position, which this does not do.
    String key = "*" + axis + "\1" + members.getFirst() + "\1" + members.size();
    if (bound.keySet().stream()
        .anyMatch(other -> other.startsWith("*" + axis + "\1") && !other.equals(key))) {
      throw where.unsupported("different ranges of one dimension within one function of arrays");
    }
    String member = bound.get(key);
    if (member == null) {
      throw new Unbound(key, members);
    }
    return member;
  }
}
