package org.forager.dsl.ide.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.drawing.DrawnPart.Kind;
import org.forager.dsl.ide.edits.UsualParameter;
import org.forager.dsl.ide.format.TokenSpacing;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorTokens;
import org.jspecify.annotations.Nullable;

/**
 * The gestures of drawing. Each gives one edit, after which the model has no error; if there is no
 * such edit, it throws a {@link ForagerException} with the reason.
 */
public final class DrawingEdits {
  /** The share of what is eaten that becomes consumer, for densities of one scale. */
  private static final double EFFICIENCY = 0.5;

  private DrawingEdits() {}

  /** Adds a pool with logistic renewal. */
  public static DrawnEdit addResource(EditorText source) {
    DraftText draft = new DraftText(source);
    String name = draft.needs.name("prey");
    String renewal = FlowShape.LOGISTIC.write(name, draft.needs::parameter);
    draft.addBlock("resource " + name + " {\n  starts 1\n  renews " + renewal + "\n}", "resource");
    return draft.finish();
  }

  /** Adds a consumer that has nothing to eat yet. */
  public static DrawnEdit addConsumer(EditorText source) {
    DraftText draft = new DraftText(source);
    String loss = draft.needs.parameter(UsualParameter.DEATH);
    draft.addBlock(
        "consumer " + draft.needs.name("predator") + " {\n  starts 0.5\n  loses " + loss + "\n}",
        "resource",
        "consumer");
    return draft.finish();
  }

  /**
   * Adds a level above those of the chosen resource; if that has none, a new resource in levels.
   */
  public static DrawnEdit addLevel(EditorText source, @Nullable DrawnPart chosen) {
    DraftText draft = new DraftText(source);
    String rate = draft.needs.parameter(UsualParameter.REGROWTH);
    if (chosen == null || chosen.top().kind() != Kind.LEVELS) {
      draft.addBlock(
          "resource "
              + draft.needs.name("sward")
              + " {\n  level bare holds 0\n  level grown holds 2 starts 1\n  transition bare -> grown at "
              + rate
              + "\n}",
          "resource");
      return draft.finish();
    }
    DrawnPart resource = chosen.top();
    DrawnPart last = resource.lines(Kind.LEVEL).getLast();
    String name = draft.needs.name("tall");
    String holds = TokenSpacing.line(last.words, 3, last.find(3, "starts"));
    OptionalDouble amount = Numbers.parse(holds);
    String more =
        amount.isPresent()
            ? Numbers.exact(amount.getAsDouble() > 0 ? 2 * amount.getAsDouble() : 1)
            : last.find(4, "+", "-", "else") < last.words.tokens().size()
                ? "2 * (" + holds + ")"
                : "2 * " + holds;
    draft.addLine(
        resource, "transition " + last.written() + " -> " + name + " at " + rate, Kind.values());
    // Levels without a start share what is left, and a new one must take none of it.
    draft.addLine(resource, "level " + name + " holds " + more + " starts 0", Kind.LEVEL);
    return draft.finish();
  }

  /** Splits the chosen consumer into young and adults, or adds a stage after its last one. */
  public static DrawnEdit addStage(EditorText source, @Nullable DrawnPart chosen) {
    List<DrawnPart> consumers =
        DrawnPart.all(source).stream().filter(part -> part.kind() == Kind.CONSUMER).toList();
    DraftText draft = new DraftText(source);
    if (chosen != null && chosen.top().kind() == Kind.CONSUMER) {
      StageEdits.add(draft, chosen.top());
    } else if (consumers.size() == 1) {
      StageEdits.add(draft, consumers.getFirst());
    } else {
      throw ForagerException.usage(
          consumers.isEmpty()
              ? "A stage belongs to a consumer. Add a consumer first."
              : "Click the consumer that is to get a stage.");
    }
    return draft.finish();
  }

  /** Gives a consumer or a stage a per-capita loss. */
  public static DrawnEdit addLoss(DrawnPart consumer) {
    DraftText draft = new DraftText(consumer.source);
    draft.addLine(
        consumer,
        "loses " + draft.needs.parameter(UsualParameter.DEATH),
        Kind.START,
        Kind.FEEDING,
        Kind.RATE);
    return draft.finish();
  }

  /**
   * A drag: from a food to who is to eat it, or from a level or a stage to another of its block.
   */
  public static DrawnEdit connect(DrawnPart from, DrawnPart to) {
    DraftText draft = new DraftText(from.source);
    boolean siblings =
        from.parent != null && to.parent != null && from.top().offset() == to.top().offset();
    if (siblings && from.isBox() && to.isBox() && from.offset() != to.offset()) {
      addTransition(draft, from, to);
    } else if (to.kind() == Kind.CONSUMER || to.kind() == Kind.STAGE) {
      addFeeding(draft, from, to);
    } else {
      throw ForagerException.usage(
          "Drag from a food to the consumer that is to eat it, or between two levels or two stages.");
    }
    return draft.finish();
  }

  private static void addTransition(DraftText draft, DrawnPart from, DrawnPart to) {
    String head = "transition " + from.written() + " -> " + to.written();
    if (from.top().lines(Kind.TRANSITION).stream()
        .anyMatch(line -> TokenSpacing.line(line.words, 0, 4).equals(head))) {
      throw ForagerException.usage(
          "That transition is there already. Click its arrow to change it.");
    }
    draft.addLine(
        from.top(), head + " at " + draft.needs.parameter(UsualParameter.RATE), Kind.values());
  }

  private static void addFeeding(DraftText draft, DrawnPart food, DrawnPart eater) {
    if (eater.lines(Kind.FEEDING).stream()
        .flatMap(line -> line.foods().stream())
        .anyMatch(food::isNamedBy)) {
      throw ForagerException.usage(
          "'"
              + eater.name()
              + "' eats '"
              + food.name()
              + "' already. Click the arrow to change how.");
    }
    String attack = draft.needs.parameter(UsualParameter.ATTACK, food.scale(), eater.scale());
    String line =
        switch (food.kind()) {
          case POOL, CONSUMER, STAGE -> eats(draft, food, eater, attack);
          case PATCHES ->
              "depletes "
                  + food.written()
                  + " to "
                  + Numbers.rounded(0.1 * food.scale(), 3)
                  + " at "
                  + attack;
          case LEVELS, LEVEL -> depletes(food) + " at " + attack;
          default ->
              throw ForagerException.usage(
                  "Only a resource, a level, a consumer or a stage can be eaten.");
        };
    String efficiency =
        " efficiency " + Numbers.rounded(EFFICIENCY * eater.scale() / food.scale(), 3);
    draft.addLine(eater, line + efficiency + StageEdits.offspring(eater), Kind.START, Kind.FEEDING);
  }

  /** Every element of an indexed food is eaten, except that in a space each place has its own. */
  private static String eats(DraftText draft, DrawnPart food, DrawnPart eater, String attack) {
    List<String> subscripts = new ArrayList<>();
    List<String> loops = new ArrayList<>();
    for (String set :
        Stream.concat(
                food.parent == null ? Stream.<String>empty() : food.top().sets().stream(),
                food.sets().stream())
            .toList()) {
      int shared = eater.top().sets().indexOf(set);
      boolean space =
          draft.original.statements().stream()
              .anyMatch(each -> each.is("space") && each.name().text().equals(set));
      if (space && shared >= 0) {
        subscripts.add(eater.top().indices().get(shared));
      } else {
        subscripts.add(draft.needs.name("k"));
        loops.add(subscripts.getLast() + " in " + set);
      }
    }
    String eaten =
        food.reference() + (subscripts.isEmpty() ? "" : "[" + String.join(", ", subscripts) + "]");
    return "eats "
        + eaten
        + (loops.isEmpty() ? "" : " for " + String.join(", ", loops))
        + " at "
        + attack
        + " * "
        + eaten;
  }

  /** A level is cut down to the first one; a whole resource loses all its other levels. */
  private static String depletes(DrawnPart food) {
    List<DrawnPart> levels = food.top().lines(Kind.LEVEL);
    List<String> cut =
        levels.stream()
            .skip(1)
            .filter(level -> food.parent == null || level.offset() == food.offset())
            .map(DrawnPart::reference)
            .toList();
    if (cut.isEmpty()) {
      throw ForagerException.usage(
          "'"
              + levels.getFirst().name()
              + "' is the lowest level, which is what eating leaves. Drag from a higher one.");
    }
    return "depletes " + String.join(", ", cut) + " to " + levels.getFirst().written();
  }

  /** Gives a resource a renewal rule, or a feeding line a functional response. */
  public static DrawnEdit reshape(DrawnPart part, FlowShape shape) {
    if (!FlowShape.offeredFor(part).contains(shape)) {
      throw ForagerException.usage("This cannot take the shape '" + shape.title() + "'.");
    }
    try {
      return reshape(part, shape, true);
    } catch (ForagerException otherUnits) {
      return reshape(part, shape, false);
    }
  }

  private static DrawnEdit reshape(DrawnPart part, FlowShape shape, boolean reuse) {
    DraftText draft = new DraftText(part.source);
    ShapedLine.of(part)
        .ifPresentOrElse(
            line -> line.reshape(draft, shape, reuse),
            () ->
                draft.addLine(
                    part,
                    "renews "
                        + shape.write(
                            ShapedLine.itself(part),
                            usual -> draft.needs.parameter(usual, part.scale(), 1)),
                    Kind.START));
    return draft.finish();
  }

  /**
   * Gives an arrow another formula. A new name in it becomes a parameter, unless it looks misspelt.
   */
  public static DrawnEdit setFormula(DrawnPart arrow, String typed) {
    String formula = typed.strip();
    if (formula.isEmpty()
        || EditorTokens.of(formula).stream()
            .anyMatch(token -> token.kind() == EditorToken.Kind.COMMENT)) {
      throw ForagerException.usage("Write a formula here, and any comment in the text.");
    }
    DraftText draft = new DraftText(arrow.source);
    draft.replaceTokens(arrow, arrow.formulaStart(), arrow.words.tokens().size(), formula);
    draft.focus(arrow.offset());
    EditorText after = draft.read();
    if (after.reading().isWellFormed()
        && (after.statements().size() != arrow.source.statements().size()
            || DrawnPart.all(after).size() != DrawnPart.all(arrow.source).size())) {
      throw ForagerException.usage("That is more than a formula. Add other lines in the text.");
    }
    for (Message message : after.messages()) {
      Place place = message.place();
      // The only fix of a name that is like no other is to declare it, which replaces nothing.
      if (message.code().equals("unknown-name")
          && !message.fixes().isEmpty()
          && message.fixes().stream().allMatch(fix -> fix.place().length() == 0)) {
        String name = after.text().substring(place.offset(), place.offset() + place.length());
        draft.needs.declare(name, "parameter " + name + " = 1");
      }
    }
    return draft.finish();
  }

  /** Removes an arrow, or a box with its arrows. */
  public static DrawnEdit delete(DrawnPart part) {
    return PartRemoval.of(part);
  }
}
