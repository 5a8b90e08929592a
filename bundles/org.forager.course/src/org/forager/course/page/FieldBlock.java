package org.forager.course.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.Spelling;

/** The lines of a question or a requirement: free text, choices, and {@code key: value} fields. */
final class FieldBlock {
  /** The keys of choices, which no teacher can type as a key. */
  static final String RIGHT = "[x]";

  static final String WRONG = "[ ]";

  private static final Pattern FIELD = Pattern.compile("([a-z]+):(?:\\s+(.*))?");
  private static final Pattern CHOICE = Pattern.compile("[-*] \\[([ xX])]\\s+(.*)");

  /** The text before the first field has an empty key. */
  record Field(String key, String value, Place place) {}

  final Place place;
  final List<Field> fields = new ArrayList<>();

  /** A line that starts no field continues the one before it. */
  FieldBlock(String body, Place place, List<String> keys) {
    this.place = place;
    fields.add(new Field("", "", place));
    int number = place.line();
    for (String raw : body.lines().toList()) {
      Place here = new Place(place.file(), ++number, 1, 0, 0);
      String line = raw.strip();
      Matcher field = FIELD.matcher(line);
      Matcher choice = CHOICE.matcher(line);
      if (choice.matches()) {
        fields.add(new Field(choice.group(1).isBlank() ? WRONG : RIGHT, choice.group(2), here));
      } else if (field.matches()) {
        String key = field.group(1);
        if (!keys.contains(key)) {
          throw fault("There is no field '" + key + "' here." + Spelling.hint(key, keys), here);
        }
        if (has(key) && !key.equals("reply")) {
          throw fault("The field '" + key + "' is given twice.", here);
        }
        fields.add(new Field(key, line.substring(key.length() + 1).strip(), here));
      } else {
        Field last = fields.removeLast();
        fields.add(new Field(last.key, last.value + "\n" + line, last.place));
      }
    }
  }

  static ForagerException fault(String text, Place place) {
    return ForagerException.model("bad-lesson", text, place);
  }

  boolean has(String key) {
    return fields.stream().anyMatch(each -> each.key.equals(key));
  }

  private Field field(String key) {
    return fields.stream()
        .filter(each -> each.key.equals(key))
        .findFirst()
        .orElse(new Field(key, "", place));
  }

  String text(String key) {
    return field(key).value.strip();
  }

  /** The items between commas, other than those within a subscript. */
  List<String> list(String key) {
    return Arrays.stream(text(key).split(",(?![^\\[]*])"))
        .map(String::strip)
        .filter(each -> !each.isEmpty())
        .toList();
  }

  /** A number that is not negative, from the value of a field. */
  double amount(String key, String text) {
    return Numbers.parse(text.strip()).stream()
        .filter(value -> value >= 0 && Double.isFinite(value))
        .findFirst()
        .orElseThrow(
            () ->
                fault(
                    "The field '" + key + "' needs a number of 0 or more, not '" + text + "'.",
                    field(key).place));
  }

  Map<String, Double> settings() {
    Map<String, Double> settings = new LinkedHashMap<>();
    for (String item : list("set")) {
      String[] sides = item.split("=", 2);
      settings.put(
          sides[0].strip(),
          Numbers.parse(sides.length == 2 ? sides[1].strip() : "")
              .orElseThrow(
                  () -> fault("Write the field as in 'set: K = 5, h = 0'.", field("set").place)));
    }
    return settings;
  }

  /** The formula of a field, with the block's times and settings. */
  Measurement measurement(String key) {
    String[] times = (has("at") ? text("at") : "0").split("\\.\\.", 2);
    double from = amount("at", times[0]);
    double to = amount("at", times[times.length - 1]);
    if (to < from) {
      throw fault("The first time must not be after the second.", field("at").place);
    }
    return new Measurement(text(key), from, to, settings(), field(key).place);
  }
}
