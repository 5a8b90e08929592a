package org.forager.sbml;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.forager.sbml.reading.XmlElement;

/** Gives each SBML id, and each thing that the import adds, a name of its own. */
final class ImportedNames {
  private final Set<String> taken = new HashSet<>(Set.of("t"));
  private final Map<String, String> byId = new HashMap<>();

  /** Ids keep their spelling, apart from {@code t}, which is time. */
  ImportedNames(Collection<String> ids) {
    taken.addAll(ids);
    ids.forEach(id -> byId.put(id, id.equals("t") ? fresh(id) : id));
  }

  boolean has(String id) {
    return byId.containsKey(id);
  }

  String of(String id) {
    return Objects.requireNonNull(byId.get(id), id);
  }

  /** The name wished for, or one like it that is free. */
  String fresh(String wish) {
    String name = wish;
    for (int number = 1; !taken.add(name); number++) {
      name = wish + "_" + number;
    }
    return name;
  }

  /** An attribute that must be an SBML identifier, since it is written into the model text. */
  static String id(XmlElement element, String attribute) {
    return checked(element.required(attribute), element);
  }

  static String checked(String id, XmlElement where) {
    if (!id.matches("[\\p{L}_][\\p{L}\\d_]*")) {
      throw where.invalid(
          "'" + id + "' is no SBML id, which has only letters, digits and underscores.");
    }
    return id;
  }
}
