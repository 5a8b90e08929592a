package org.forager.dsl;

import java.util.List;
import org.eclipse.xtext.parser.IParseResult;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.system.EquationSystem;
import org.jspecify.annotations.Nullable;

/** All that was learnt from one text. */
public interface Reading {
  /** The model, or null if there are errors. */
  @Nullable EquationSystem system();

  /** Errors and warnings in the order of the text. Mistakes of grammar hide all others. */
  List<Message> messages();

  /** The model, or an exception that holds the errors. */
  default EquationSystem orThrow() {
    EquationSystem system = system();
    if (system == null) {
      throw new ForagerException(
          ForagerException.Kind.MODEL, messages().stream().filter(Message::isError).toList());
    }
    return system;
  }

  String text();

  /** Whether the text follows the grammar; it may still have other errors. */
  boolean isWellFormed();

  /** Xtext's tree of the whole text; null if the text could not be read or is past a limit. */
  @Nullable IParseResult parseResult();

  /** Every name in this text, in order; in a broken text, as many as can be made out. */
  List<Occurrence> occurrences();

  /** The names that can be used anywhere in this text: its own, imported ones and the library's. */
  List<Definition> definitions();
}
