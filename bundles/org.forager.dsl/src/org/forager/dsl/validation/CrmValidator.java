package org.forager.dsl.validation;

import java.util.List;
import org.eclipse.xtext.validation.Check;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.dsl.Reading;
import org.forager.dsl.crm.ModelFile;

/** Reports the messages of a {@link Reading} through Xtext, under the same codes. */
public class CrmValidator extends AbstractCrmValidator {
  /** Mistakes of grammar are left out: {@link CrmResource} has them as its errors. */
  @Check
  public void checkModel(ModelFile model) {
    if (!(model.eResource() instanceof CrmResource resource)) {
      return;
    }
    Reading reading = resource.reading();
    for (Message message : reading.isWellFormed() ? reading.messages() : List.<Message>of()) {
      Place place = message.place();
      boolean here = place.file().equals(resource.file().toString());
      String text = here || place.file().isEmpty() ? message.text() : place + ": " + message.text();
      if (message.isError()) {
        acceptError(
            text, model, here ? place.offset() : 0, here ? place.length() : 0, message.code());
      } else {
        acceptWarning(
            text, model, here ? place.offset() : 0, here ? place.length() : 0, message.code());
      }
    }
  }
}
