package org.forager.ui.workbench.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import org.osgi.framework.FrameworkUtil;

/** The models that a new one can start from. */
enum Template {
  PREDATOR_AND_PREY("Predator and prey"),
  TWO_RESOURCES("Two consumers on two resources"),
  LEVELS("Consumers on a resource in levels"),
  PATCHES("Consumers on many small patches"),
  EQUATIONS("Plain differential equations"),
  DISCRETE_TIME("Discrete time"),
  EMPTY("Empty");

  private final String title;

  Template(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  /** Its text, as a model of the given name. */
  String text(String modelName) {
    String file = "templates/" + name().toLowerCase(Locale.ROOT).replace('_', '-') + ".crm";
    try (InputStream in = FrameworkUtil.getBundle(Template.class).getEntry(file).openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .replaceFirst("(?m)^model \\w+", Matcher.quoteReplacement("model " + modelName));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The name of the model in a file: {@code kelp-forest} gives {@code KelpForest}. */
  static String modelName(String fileName) {
    StringBuilder name = new StringBuilder();
    for (String word : fileName.replaceFirst("\\.crm$", "").split("[^\\p{L}0-9_]+", -1)) {
      if (!word.isEmpty()) {
        name.appendCodePoint(Character.toUpperCase(word.codePointAt(0)))
            .append(word.substring(word.offsetByCodePoints(0, 1)));
      }
    }
    return name.isEmpty() || Character.isDigit(name.charAt(0)) ? "Model" + name : name.toString();
  }
}
