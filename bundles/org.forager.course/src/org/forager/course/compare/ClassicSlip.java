package org.forager.course.compare;

/** The misunderstandings of ecology that lie behind many differences. */
public enum ClassicSlip {
  COUNTED_TWICE("density counted twice"),
  DENSITY_LEFT_OUT("density left out"),
  MISSING_EFFICIENCY("missing efficiency"),
  WRONG_EFFICIENCY("wrong efficiency"),
  GAIN_FOR_LOSS("gain and loss swapped"),
  WRONG_FOOD("wrong food"),
  WRONG_PARAMETER("wrong parameter"),
  MISUSED_PARAMETER("misused parameter"),
  MISSING_HANDLING("missing handling"),
  MISPLACED_HANDLING("misplaced handling"),
  WRONG_DIRECTION("wrong direction"),
  WRONG_DESTINATION("wrong destination"),
  WRONG_TIMING("wrong timing"),
  WRONG_MOVEMENT("wrong movement"),
  WRONG_ENDS("wrong ends"),
  MISSING_CHANCE("missing chance"),
  WRONG_CHANCE("wrong kind of chance"),
  WRONG_DISTRIBUTION("wrong distribution");

  /** A classic slip, and what it does in the model at hand. The text gives no value away. */
  public record Explained(ClassicSlip slip, String text) {}

  private final String words;

  ClassicSlip(String words) {
    this.words = words;
  }

  /** As tables and lessons write it. */
  public String words() {
    return words;
  }

  /** Whether the process is all there but for this slip, as against a part left unwritten. */
  public boolean isNearMiss() {
    return this != MISSING_EFFICIENCY
        && this != MISSING_HANDLING
        && this != MISUSED_PARAMETER
        && this != MISSING_CHANCE
        && this != WRONG_MOVEMENT;
  }

  /** Whether a process that seems to be missing is there, but runs between the wrong ends. */
  public boolean isDetour() {
    return this == WRONG_FOOD || this == WRONG_DIRECTION || this == WRONG_DESTINATION;
  }

  Explained because(String text) {
    return new Explained(this, text);
  }
}
