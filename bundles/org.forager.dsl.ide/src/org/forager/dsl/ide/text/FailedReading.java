package org.forager.dsl.ide.text;

import java.util.List;
import org.eclipse.xtext.parser.IParseResult;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.system.EquationSystem;
import org.forager.dsl.Definition;
import org.forager.dsl.Occurrence;
import org.forager.dsl.Reading;
import org.jspecify.annotations.Nullable;

/** Stands for the reading of a text on which the reader itself failed. */
public record FailedReading(String text, Throwable fault) implements Reading {
  @Override
  public List<Message> messages() {
    return List.of(
        Message.error(
            "internal",
            "Forager failed to read this text, which is its own fault: " + fault,
            Place.NOWHERE));
  }

  @Override
  public @Nullable EquationSystem system() {
    return null;
  }

  @Override
  public boolean isWellFormed() {
    return false;
  }

  @Override
  public @Nullable IParseResult parseResult() {
    return null;
  }

  @Override
  public List<Occurrence> occurrences() {
    return List.of();
  }

  @Override
  public List<Definition> definitions() {
    return List.of();
  }
}
