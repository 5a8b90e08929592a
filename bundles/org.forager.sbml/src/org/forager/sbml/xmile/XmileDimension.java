package org.forager.sbml.xmile;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.sbml.reading.XmlElement;

/**
 * A dimension of arrays.
 *
 * @param labels its elements as the file spells them
 * @param members the same in the form in which they are compared
 */
record XmileDimension(String name, List<String> labels, List<String> members) {
  static XmileDimension read(XmlElement element) {
    List<String> labels =
        element.children.stream()
            .filter(child -> child.name.equals("elem"))
            .map(child -> child.required("name"))
            .toList();
    if (labels.isEmpty()) {
      double size = element.toNumber(element.required("size"));
      if (!(size >= 1 && size <= StocksAndFlows.MOST && size == (int) size)) {
        throw element.unsupported(
            "a dimension whose size is not a whole number from 1 to " + StocksAndFlows.MOST);
      }
      labels = IntStream.rangeClosed(1, (int) size).mapToObj(Integer::toString).toList();
    }
    List<String> members = labels.stream().map(XmileSyntax::canonical).toList();
    if (Set.copyOf(members).size() < members.size()) {
      throw element.invalid("Two elements of this dimension have the same name.");
    }
    return new XmileDimension(XmileSyntax.canonical(element.required("name")), labels, members);
  }

  /** Every choice of one member from each, the last varying fastest. */
  static List<List<String>> combinations(List<XmileDimension> dimensions, XmlElement where) {
    List<List<String>> all = List.of(List.of());
    for (XmileDimension dimension : dimensions) {
      if ((long) all.size() * dimension.members.size() > StocksAndFlows.MOST) {
        throw where.unsupported("an array of more than " + StocksAndFlows.MOST + " elements");
      }
      all =
          all.stream()
              .flatMap(
                  first ->
                      dimension.members.stream()
                          .map(member -> Stream.concat(first.stream(), Stream.of(member)).toList()))
              .toList();
    }
    return all;
  }
}
