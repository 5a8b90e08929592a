package org.forager.dsl;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * The texts that an editor holds in place of files, for imports to read. They belong to a thread,
 * and to those that it starts, because every editor service reads the model again in its own way.
 */
public final class UnsavedTexts {
  private static final ThreadLocal<Map<Path, String>> HELD = new InheritableThreadLocal<>();

  private UnsavedTexts() {}

  /**
   * From now on this thread reads these texts, each under its {@link ModelDependencies#identity}.
   */
  public static void hold(Map<Path, String> texts) {
    HELD.set(Map.copyOf(texts));
  }

  public static Optional<String> of(Path identity) {
    return Optional.ofNullable(HELD.get()).map(texts -> texts.get(identity));
  }
}
