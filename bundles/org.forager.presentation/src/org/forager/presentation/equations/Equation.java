package org.forager.presentation.equations;

import java.util.ArrayList;
import java.util.List;
import org.forager.core.Place;

/**
 * One line of mathematics.
 *
 * @param subject the name that it is about
 * @param left the left side, with its sign of relation
 * @param scope where it holds, such as "for i in herd", or nothing
 */
public record Equation(
    String subject, MathText left, List<Part> parts, MathText scope, Place place) {
  public Equation {
    parts = List.copyOf(parts);
  }

  /**
   * A term of the right side.
   *
   * @param sign "+", "-", or nothing before a first term that is added
   * @param label its process in words, or nothing
   */
  public record Part(String sign, MathText value, String label, Place place) {}

  /** On one line, without labels. */
  public MathText whole() {
    List<MathText> pieces = new ArrayList<>(List.of(left));
    for (Part part : parts) {
      pieces.add(MathText.of(part.sign().isEmpty() ? "" : part.sign() + " ").then(part.value()));
    }
    MathText line = MathText.join(MathText.of(" "), pieces);
    return scope.isEmpty() ? line : line.then(new MathText("  ", " \\qquad ")).then(scope);
  }
}
