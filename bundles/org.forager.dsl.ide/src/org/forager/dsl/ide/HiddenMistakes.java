package org.forager.dsl.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.forager.core.Message;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Reading;
import org.forager.dsl.ide.text.StatementTokens;

/**
 * Finds the mistakes that a mistake of grammar hides in its own block. The lines at fault are
 * blanked out and the text is read again, until the block shows nothing new.
 */
final class HiddenMistakes {
  /** Each round reads the whole text, and this is done at every pause in typing. */
  private static final int MOST_ROUNDS = 4;

  private HiddenMistakes() {}

  /** A reading's messages together with the hidden ones, in the order of the text. */
  static List<Message> revealed(Reading reading, Path file, List<StatementTokens> statements) {
    List<Message> messages = new ArrayList<>(reading.messages());
    List<StatementTokens> lines =
        statements.stream()
            .filter(block -> block.is("resource", "consumer") && block.tokens().getLast().is("}"))
            .filter(block -> messages.stream().anyMatch(message -> holds(block, message)))
            .flatMap(block -> block.lines().stream())
            .collect(Collectors.toCollection(ArrayList::new));
    StringBuilder text = new StringBuilder(reading.text());
    Reading latest = reading;
    for (int round = 0; round < MOST_ROUNDS && !latest.isWellFormed(); round++) {
      List<Message> faults = latest.messages();
      List<StatementTokens> broken =
          lines.stream()
              .filter(line -> faults.stream().anyMatch(fault -> holds(line, fault)))
              .toList();
      // Without a level, sound lines would seem wrong. A brace may be all that is amiss.
      if (broken.isEmpty() || broken.stream().anyMatch(HiddenMistakes::othersRestOn)) {
        break;
      }
      lines.removeAll(broken);
      broken.stream()
          .flatMap(line -> line.tokens().stream())
          .forEach(
              token ->
                  text.replace(token.offset(), token.end(), " ".repeat(token.text().length())));
      latest = ModelReader.read(text.toString(), file);
      latest.messages().stream()
          .filter(message -> message.isError() && message.place().file().equals(file.toString()))
          .filter(message -> lines.stream().anyMatch(line -> holds(line, message)))
          .filter(
              message ->
                  messages.stream().noneMatch(known -> known.place().equals(message.place())))
          .forEach(messages::add);
    }
    if (messages.size() > reading.messages().size()) {
      messages.sort(Comparator.comparingInt(message -> message.place().offset()));
    }
    return messages;
  }

  private static boolean othersRestOn(StatementTokens line) {
    return line.is("level") || line.tokens().stream().anyMatch(token -> token.is("{", "}"));
  }

  private static boolean holds(StatementTokens stretch, Message message) {
    return stretch.offset() <= message.place().offset() && message.place().offset() < stretch.end();
  }
}
