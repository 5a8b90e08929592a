package org.forager.dsl.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Spelling;
import org.forager.dsl.Language;

/** The messages of one reading. A message that is repeated is kept once. */
public final class MessageList {
  private static final int MOST_OF_A_SEVERITY = 200;

  private final Set<Message> messages = new LinkedHashSet<>();
  private int errors;
  private boolean muted;

  public void add(Message message) {
    int count = message.isError() ? errors : messages.size() - errors;
    if (!muted && count < MOST_OF_A_SEVERITY && messages.add(message) && message.isError()) {
      errors++;
    }
  }

  public void error(String code, String text, EObject at) {
    add(Message.error(code, text, SourceText.place(at)));
  }

  public void error(String code, String text, Place at) {
    add(Message.error(code, text, at));
  }

  public void warning(String code, String text, Place at) {
    add(Message.warning(code, text, at));
  }

  /** An error whose mend is to write {@code replacement} in its place. */
  public void mendable(String code, String text, Place at, String replacement) {
    add(
        Message.error(code, text, at)
            .withFix(new Message.Fix("Change to '" + replacement + "'", at, replacement)));
  }

  /** Reports a name that is none of the known ones, with the nearest spelling and other mends. */
  public void unknown(
      String code,
      String text,
      String name,
      Place at,
      Collection<String> known,
      Message.Fix... others) {
    if (isFull()) {
      return;
    }
    String plain = java.text.Normalizer.normalize(name, java.text.Normalizer.Form.NFKC);
    Optional<String> twin =
        known.stream()
            .filter(
                other ->
                    java.text.Normalizer.normalize(other, java.text.Normalizer.Form.NFKC)
                        .equals(plain))
            .findFirst();
    Optional<String> near =
        twin.or(() -> name.length() > 200 ? Optional.empty() : Spelling.nearest(name, known));
    Message message =
        Message.error(
            code,
            text
                + near.map(other -> " Did you mean '" + other + "'?")
                    .orElse(
                        known.isEmpty() || known.size() > 12
                            ? ""
                            : " Choose from: " + String.join(", ", known) + ".")
                + (twin.isPresent()
                    ? " It looks the same, but is typed with other characters."
                    : ""),
            at);
    if (near.isPresent()) {
      message =
          message.withFix(
              new Message.Fix("Change to '" + near.get() + "'", at, Language.written(near.get())));
    }
    for (Message.Fix other : others) {
      message = message.withFix(other);
    }
    add(message);
  }

  /** Does work whose messages are dropped, as those of a trial are, or else kept. */
  public <T> T muting(boolean drop, Supplier<T> work) {
    boolean before = muted;
    muted = drop;
    T result = work.get();
    muted = before;
    return result;
  }

  public boolean hasErrors() {
    return errors > 0;
  }

  /** Whether further errors would be dropped. */
  public boolean isFull() {
    return errors >= MOST_OF_A_SEVERITY;
  }

  /** In the order of the text, those in {@code file} first. */
  public List<Message> sorted(String file) {
    List<Message> sorted = new ArrayList<>(messages);
    if (sorted.size() > 1) {
      sorted.sort(
          Comparator.comparing((Message message) -> !message.place().file().equals(file))
              .thenComparing(message -> message.place().file())
              .thenComparingInt(message -> message.place().offset()));
    }
    return List.copyOf(sorted);
  }
}
