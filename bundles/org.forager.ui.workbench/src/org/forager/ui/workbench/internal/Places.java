package org.forager.ui.workbench.internal;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;
import org.osgi.service.prefs.BackingStoreException;

/** Lists of files and folders that are kept from one start to the next, the newest first. */
public enum Places {
  HOME(1),
  RECENT(10),
  FOLDERS(8);

  private final int most;

  Places(int most) {
    this.most = most;
  }

  private static IEclipsePreferences node() {
    return InstanceScope.INSTANCE.getNode("org.forager.ui.workbench");
  }

  public static Path usualHome() {
    return Path.of(System.getProperty("user.home"), "Forager");
  }

  /** All, whether or not they exist. */
  public List<Path> stored() {
    return node().get(name(), "").lines().map(line -> Path.of(URI.create(line))).toList();
  }

  /** Those that still exist. */
  public List<Path> all() {
    return stored().stream().filter(Files::exists).toList();
  }

  public void add(Path place) {
    store(Stream.concat(Stream.of(place), all().stream()).distinct().limit(most).toList());
  }

  /** Says whether it was on the list. */
  public boolean remove(Path place) {
    List<Path> before = stored();
    store(before.stream().filter(other -> !other.equals(place)).toList());
    return before.contains(place);
  }

  /** Runs {@code listener} at each change, until {@code owner} is disposed. */
  public void follow(Widget owner, Runnable listener) {
    IEclipsePreferences.IPreferenceChangeListener hook =
        event -> {
          if (event.getKey().equals(name())) {
            listener.run();
          }
        };
    node().addPreferenceChangeListener(hook);
    owner.addListener(SWT.Dispose, event -> node().removePreferenceChangeListener(hook));
  }

  private void store(List<Path> places) {
    node()
        .put(
            name(),
            places.stream()
                .map(place -> place.toUri().toString())
                .collect(Collectors.joining("\n")));
    try {
      node().flush();
    } catch (BackingStoreException e) {
      ILog.of(Places.class).warn("The list of files could not be stored.", e);
    }
  }
}
