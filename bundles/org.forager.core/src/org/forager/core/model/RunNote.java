package org.forager.core.model;

/** Something that the user should know about a run. Code asks for its type, never for its words. */
public interface RunNote {
  /** A sentence or two for the user. */
  String text();

  /** The solution stayed on a comparison, which is on this line of the text; 0 if on none. */
  record Sliding(int line) implements RunNote {
    @Override
    public String text() {
      return "The solution slides along the comparison"
          + (line > 0 ? " on line " + line : "")
          + ": both sides push towards it, so they are mixed in the shares that keep it there.";
    }
  }

  /** Two events set one name at the same moment. */
  record EventClash(String earlier, String later, String target) implements RunNote {
    @Override
    public String text() {
      return "The events '%s' and '%s' set '%s' at the same moment. Both read the values before it, and only '%2$s', the later in the text, takes effect."
          .formatted(earlier, later, target);
    }
  }

  /** A note that is only ever shown. */
  record Plain(String text) implements RunNote {}
}
