package org.forager.course.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.jspecify.annotations.Nullable;

/**
 * A question with choices, or with a number for its answer. Its texts are Markdown.
 *
 * @param prediction whether it is answered once, before the student can see the result
 * @param answer the right number; null if there are choices
 * @param within how far a number may be off; a share of the right one if {@code relative}
 * @param reply what to say to a wrong number
 */
public record LessonQuestion(
    String id,
    boolean prediction,
    String prompt,
    List<Choice> choices,
    @Nullable Measurement answer,
    double within,
    boolean relative,
    String reply,
    String explanation,
    double points,
    Place place)
    implements PagePart {
  static final List<String> KEYS =
      List.of("answer", "at", "set", "within", "reply", "explain", "points");

  /** Lets a student round to two or three digits. */
  private static final String USUAL_TOLERANCE = "2%";

  /** Choices are named by the letters a to z. */
  private static final int MOST_CHOICES = 26;

  /** {@code reply} is said to a student who takes it. */
  public record Choice(String text, boolean right, String reply) {}

  static LessonQuestion of(String id, boolean prediction, FieldBlock block) {
    List<Choice> choices = new ArrayList<>();
    for (FieldBlock.Field field : block.fields) {
      boolean right = field.key().equals(FieldBlock.RIGHT);
      if (right || field.key().equals(FieldBlock.WRONG)) {
        choices.add(new Choice(field.value().strip(), right, ""));
      } else if (field.key().equals("reply") && !choices.isEmpty()) {
        Choice last = choices.removeLast();
        choices.add(new Choice(last.text, last.right, field.value().strip()));
      }
    }
    boolean numeric = block.has("answer");
    if (block.text("").isEmpty()) {
      throw FieldBlock.fault("A question starts with the words that ask it.", block.place);
    }
    if (numeric
        ? !choices.isEmpty()
        : choices.stream().noneMatch(Choice::right) || choices.size() > MOST_CHOICES) {
      throw FieldBlock.fault(
          "A question needs either a field 'answer', or up to 26 choices of which one is marked '- [x]'.",
          block.place);
    }
    String within = block.has("within") ? block.text("within") : USUAL_TOLERANCE;
    boolean relative = within.endsWith("%");
    return new LessonQuestion(
        id,
        prediction,
        block.text(""),
        List.copyOf(choices),
        numeric ? block.measurement("answer") : null,
        block.amount("within", within.replaceFirst("%$", "")) / (relative ? 100 : 1),
        relative,
        numeric ? block.text("reply") : "",
        block.text("explain"),
        block.has("points") ? block.amount("points", block.text("points")) : 1,
        block.place);
  }

  public static String letter(int choice) {
    return Character.toString('a' + choice);
  }

  /** The choice that a letter names, if any. */
  public @Nullable Choice choice(String letter) {
    int index = letter.length() == 1 ? letter.charAt(0) - 'a' : -1;
    return index >= 0 && index < choices.size() ? choices.get(index) : null;
  }

  /**
   * An answer as it is recorded: a letter, or a number with a decimal point.
   *
   * @throws ForagerException if the text is no possible answer, so that it costs no try
   */
  public String accept(String typed) {
    String text = typed.strip().toLowerCase(Locale.ROOT).replace('−', '-');
    if (answer == null) {
      if (choice(text) == null) {
        throw ForagerException.usage(
            "Choose one of the answers a to " + letter(choices.size() - 1) + ".");
      }
      return text;
    }
    if (text.matches("-?[1-9]\\d{0,2},\\d{3}")) {
      throw ForagerException.usage(
          "The comma in %s could mean thousands or decimals. Write %s or %s."
              .formatted(text, text.replace(",", ""), text.replace(',', '.')));
    }
    String[] parts = text.replace(',', '.').split("/", 2);
    OptionalDouble top = Numbers.parse(parts[0].strip());
    double value =
        top.orElse(Double.NaN)
            / (parts.length == 1 ? 1 : Numbers.parse(parts[1].strip()).orElse(Double.NaN));
    if (!Double.isFinite(value)) {
      throw ForagerException.usage("Type a number, such as 0.25 or 1/4, without a unit.");
    }
    return Numbers.exact(value);
  }
}
