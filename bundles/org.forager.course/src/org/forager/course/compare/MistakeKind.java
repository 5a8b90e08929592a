package org.forager.course.compare;

/** The ways in which a model can differ from a reference. */
public enum MistakeKind {
  MISSING_TERM("missing term"),
  EXTRA_TERM("extra term"),
  WRONG_SIGN("wrong sign"),
  CONSTANT_FACTOR("constant factor"),
  FUNCTIONAL_RESPONSE("another functional response"),
  PARAMETER_VALUE("another parameter value"),
  PARAMETER_USE("another use of a parameter"),
  FORMULA("another formula"),
  SWITCH("another switch"),
  DELAY("another delay"),
  UNDEFINED("undefined rate"),
  MISSING_VARIABLE("missing variable"),
  EXTRA_VARIABLE("extra variable"),
  KIND_OF_VARIABLE("another kind of variable"),
  KIND_OF_TIME("another kind of time"),
  UNIT("another unit"),
  CELLS("other cells"),
  MISSING_EVENT("missing event"),
  EXTRA_EVENT("extra event"),
  EVENT_TRIGGER("another trigger"),
  EVENT_EFFECT("another effect"),
  /** Only a lesson's requirements find this one and the next. */
  STARTING_VALUE("another starting value"),
  BEHAVIOUR("another behaviour");

  private final String words;

  MistakeKind(String words) {
    this.words = words;
  }

  /** As tables and lessons write it. */
  public String words() {
    return words;
  }
}
