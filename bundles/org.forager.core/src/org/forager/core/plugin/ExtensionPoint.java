package org.forager.core.plugin;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Spelling;

/** The named contributions to one extension point. Each is made when it is first needed. */
public final class ExtensionPoint<T> {
  private final String id;
  private final String noun;
  private final Class<T> type;
  private final Map<Contribution, T> instances = new ConcurrentHashMap<>();

  /**
   * Describes the point {@code org.forager.core.NAME}; {@code noun} is what messages call a
   * contribution.
   */
  public ExtensionPoint(String name, String noun, Class<T> type) {
    this.id = "org.forager.core." + name;
    this.noun = noun;
    this.type = type;
  }

  /**
   * The contributions by name. Forager's own come first, and the first to claim a name keeps it.
   */
  public Map<String, Contribution> contributions() {
    Map<String, Contribution> named = new LinkedHashMap<>();
    ordered()
        .forEach(contribution -> named.putIfAbsent(contribution.attribute("name"), contribution));
    return named;
  }

  /** What a contribution is called, such as "analysis". */
  public String noun() {
    return noun;
  }

  public List<String> names() {
    return List.copyOf(contributions().keySet());
  }

  /** A warning for each contribution whose name was already taken. */
  public List<Message> clashes() {
    Map<String, Contribution> named = new HashMap<>();
    List<Message> clashes = new ArrayList<>();
    for (Contribution contribution : ordered()) {
      String name = contribution.attribute("name");
      Contribution first = named.putIfAbsent(name, contribution);
      if (first != null) {
        clashes.add(
            Message.warning(
                "plugin-name-taken",
                "The "
                    + noun
                    + " '"
                    + name
                    + "' of the plug-in "
                    + contribution.plugin()
                    + " is ignored: "
                    + first.plugin()
                    + " already has that name.",
                Place.NOWHERE));
      }
    }
    return clashes;
  }

  /**
   * The contribution of that name. Refuses an unknown name, and names a plug-in that does not load.
   */
  public T get(String name) {
    return instances.computeIfAbsent(
        find(name),
        contribution -> {
          try {
            return type.cast(contribution.create());
          } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            throw broken(contribution, "cannot be loaded", e);
          }
        });
  }

  /** Uses a contribution, and names its plug-in if it gives null or throws the unforeseen. */
  public <R> R call(String name, Function<T, R> use) {
    T instance = get(name);
    try {
      return Objects.requireNonNull(use.apply(instance), "it returned null");
    } catch (ForagerException | CancellationException | UncheckedIOException | OutOfMemoryError e) {
      throw e;
    } catch (RuntimeException | Error e) {
      throw broken(find(name), "failed", e);
    }
  }

  private Contribution find(String name) {
    Map<String, Contribution> named = contributions();
    Contribution contribution = named.get(name);
    if (contribution == null) {
      throw ForagerException.usage(
          "There is no " + noun + " '" + name + "'." + Spelling.hint(name, named.keySet()));
    }
    return contribution;
  }

  private List<Contribution> ordered() {
    return Extensions.source().contributions(id).stream()
        .sorted(
            Comparator.comparing(
                    (Contribution contribution) -> !Extensions.isBuiltIn(contribution.plugin()))
                .thenComparing(Contribution::plugin))
        .toList();
  }

  private ForagerException broken(Contribution contribution, String what, Throwable thrown) {
    Throwable cause = thrown;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    ForagerException failure =
        ForagerException.model(
            "plugin-failed",
            "The "
                + noun
                + " '"
                + contribution.attribute("name")
                + "' of the plug-in "
                + contribution.plugin()
                + " "
                + what
                + ": "
                + cause,
            Place.NOWHERE);
    failure.initCause(thrown);
    return failure;
  }
}
