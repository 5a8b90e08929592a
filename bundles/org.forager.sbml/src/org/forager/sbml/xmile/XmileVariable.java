package org.forager.sbml.xmile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.sbml.reading.XmlElement;
import org.jspecify.annotations.Nullable;

/** A stock, flow, auxiliary or graphical function in one use of a module. */
final class XmileVariable {
  final XmlElement element;
  final XmileModule module;
  final List<XmileDimension> dimensions;

  /** Its quantities by their members of the dimensions; a scalar has one, under the empty list. */
  final Map<List<String>, StocksAndFlows.Quantity> quantities = new LinkedHashMap<>();

  /** What a module's input is connected to. */
  @Nullable XmileVariable source;

  private final Map<List<String>, XmlElement> elements = new HashMap<>();

  XmileVariable(XmlElement element, XmileModule module, List<XmileDimension> dimensions) {
    this.element = element;
    this.module = module;
    this.dimensions = dimensions;
    for (XmlElement own : element.children) {
      if (own.name.equals("element")) {
        List<String> members =
            Arrays.stream(own.required("subscript").split(",", -1))
                .map(String::strip)
                .map(XmileSyntax::canonical)
                .toList();
        if (members.size() != dimensions.size()) {
          throw own.invalid("This element needs " + dimensions.size() + " subscripts.");
        }
        elements.put(
            IntStream.range(0, members.size())
                .mapToObj(i -> member(dimensions.get(i), members.get(i), own))
                .toList(),
            own);
      }
    }
  }

  private static String member(XmileDimension dimension, String subscript, XmlElement where) {
    if (dimension.members().contains(subscript)) {
      return subscript;
    }
    if (subscript.matches("[1-9]\\d{0,8}")
        && Integer.parseInt(subscript) <= dimension.members().size()) {
      return dimension.members().get(Integer.parseInt(subscript) - 1);
    }
    throw where.invalid(
        "The dimension '" + dimension.name() + "' has no element '" + subscript + "'.");
  }

  String title() {
    return XmileSyntax.unescaped(element.get("name"));
  }

  /**
   * The children of one sort that hold for an element: its own, or else those of the whole array.
   */
  List<XmlElement> parts(List<String> members, String sort) {
    return Stream.of(elements.getOrDefault(members, element), element)
        .map(owner -> owner.children.stream().filter(child -> child.name.equals(sort)).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  Optional<XmlElement> graph(List<String> members) {
    return parts(members, "gf").stream()
        .findFirst()
        .or(
            () ->
                Optional.of(elements.getOrDefault(members, element))
                    .filter(own -> own.child("ypts").isPresent()));
  }
}
