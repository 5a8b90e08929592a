package org.forager.dsl.ide.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.dsl.Definition;
import org.forager.dsl.Language;
import org.forager.dsl.ide.EditorText;

/** Names as a model's text spells them. */
public final class NameSpelling {
  private static final Pattern ELEMENT = Pattern.compile("(.+?)\\[(.+)\\]");

  private NameSpelling() {}

  /** The one word that stands for a definition in the text: {@code thin} for {@code algae.thin}. */
  public static String spoken(Definition definition) {
    String name = definition.name();
    return definition.kind() == Definition.Kind.LEVEL || definition.kind() == Definition.Kind.STAGE
        ? name.substring(name.lastIndexOf('.') + 1)
        : name;
  }

  /** The declared name of {@code N[3]}, followed by its subscripts. */
  public static List<String> parts(String column) {
    Matcher element = ELEMENT.matcher(column);
    return element.matches()
        ? Stream.concat(Stream.of(element.group(1)), Stream.of(element.group(2).split(",")))
            .map(String::strip)
            .toList()
        : List.of(column);
  }

  /** A column's name, such as {@code algae.thin} or {@code c[1,2]}, as a formula must write it. */
  public static String reference(EditorText source, String column) {
    if (source.statements().stream().anyMatch(each -> each.name().bare().equals(column))) {
      return Language.written(column);
    }
    List<String> parts = parts(column);
    String name =
        Stream.of(parts.getFirst().split("\\.", 2))
            .map(Language::written)
            .collect(Collectors.joining("."));
    return parts.size() == 1
        ? name
        : parts.stream()
            .skip(1)
            .map(NameSpelling::subscript)
            .collect(Collectors.joining(", ", name + "[", "]"));
  }

  /** A member of a set as a formula must write it. */
  public static String subscript(String label) {
    return Numbers.parse(label).isPresent() ? label : Language.written(label);
  }

  /**
   * A name that the user has typed for a declaration, as the text must have it.
   *
   * @throws ForagerException if not even backticks can make it a name
   */
  public static String declared(String typed) {
    String name = typed.strip().replaceAll("^`(.*)`$", "$1");
    if (name.isBlank()) {
      throw ForagerException.usage("A name is needed.");
    }
    if (name.chars().anyMatch(c -> c == '`' || c < ' ')) {
      throw ForagerException.usage("A name cannot hold a backtick or a line break.");
    }
    return Language.written(name);
  }
}
