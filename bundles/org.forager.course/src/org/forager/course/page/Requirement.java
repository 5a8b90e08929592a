package org.forager.course.page;

import java.util.List;
import java.util.Map;
import org.forager.core.Place;
import org.jspecify.annotations.Nullable;

/**
 * What a step asks for beyond the solution's dynamics, and what it leaves to the student.
 *
 * @param starts variables that must start as in the solution
 * @param free parameters that the student may choose, within the solution's ranges
 * @param anyModel whether the dynamics are left to the student altogether
 * @param check a condition that must hold throughout its times
 * @param survivors the consumers of the one end state; null if it does not matter
 * @param say the teacher's words for a model that fails it; may be empty
 */
public record Requirement(
    List<String> starts,
    List<String> free,
    boolean anyModel,
    @Nullable Measurement check,
    @Nullable List<String> survivors,
    Map<String, Double> settings,
    String say,
    Place place) {
  static final List<String> KEYS =
      List.of("starts", "free", "model", "check", "survivors", "at", "set", "say");

  static Requirement of(FieldBlock block) {
    if (!block.text("").isEmpty() || block.has(FieldBlock.RIGHT) || block.has(FieldBlock.WRONG)) {
      throw FieldBlock.fault(
          "A requirement has only fields, such as 'starts: gleaner'.", block.place);
    }
    if (block.has("model") && !block.text("model").equals("any")) {
      throw FieldBlock.fault("The field 'model' can only be 'any'.", block.place);
    }
    return new Requirement(
        block.list("starts"),
        block.list("free"),
        block.has("model"),
        block.has("check") ? block.measurement("check") : null,
        !block.has("survivors")
            ? null
            : block.text("survivors").equals("none") ? List.of() : block.list("survivors"),
        block.settings(),
        block.text("say").replaceAll("\\s+", " "),
        block.place);
  }

  public boolean isOnBehaviour() {
    return check != null || survivors != null;
  }
}
