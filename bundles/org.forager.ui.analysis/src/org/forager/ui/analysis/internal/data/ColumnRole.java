package org.forager.ui.analysis.internal.data;

/** What a column of a data file is for; {@code name} is the model's, where the kind needs one. */
record ColumnRole(Purpose purpose, String name) {
  static final ColumnRole UNUSED = of(Purpose.UNUSED);

  /** The kinds of role, each with its words in a list. */
  enum Purpose {
    UNUSED("not used"),
    TIME("time"),
    MEASURES("measures "),
    SETS("sets "),
    LABEL("tells experiments apart"),
    NAMES("says what was measured"),
    VALUES("holds the values"),
    DEVIATION("standard deviation"),
    TRIALS("number of trials");

    private final String words;

    Purpose(String words) {
      this.words = words;
    }
  }

  static ColumnRole of(Purpose purpose) {
    return new ColumnRole(purpose, "");
  }

  @Override
  public String toString() {
    return purpose.words + name;
  }
}
