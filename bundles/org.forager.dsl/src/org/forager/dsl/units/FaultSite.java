package org.forager.dsl.units;

import org.eclipse.emf.ecore.EObject;
import org.forager.core.Place;
import org.forager.dsl.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/**
 * Where a fault in a formula is shown.
 *
 * @param call the call in the model through which the formula was reached, if it is a function's
 */
public record FaultSite(EObject term, @Nullable EObject call) {
  public Place place() {
    return SourceText.place(call == null ? term : call);
  }

  /** The term, as the subject of a sentence. */
  public String subject() {
    String quoted = "'" + SourceText.quote(term) + "'";
    return call == null ? quoted : "In '" + SourceText.quote(call) + "', " + quoted;
  }
}
