package org.forager.ui.analysis;

import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.osgi.service.prefs.BackingStoreException;

/** The preference for how many of the processor's cores an analysis may use. */
public final class Cores {
  private static final String NODE = "org.forager.ui.analysis";
  private static final String KEY = "cores";

  private Cores() {}

  public static int allowed() {
    int all = Runtime.getRuntime().availableProcessors();
    return Math.clamp(InstanceScope.INSTANCE.getNode(NODE).getInt(KEY, all), 1, all);
  }

  public static void allow(int cores) {
    IEclipsePreferences node = InstanceScope.INSTANCE.getNode(NODE);
    node.putInt(KEY, cores);
    try {
      node.flush();
    } catch (BackingStoreException e) {
      ILog.of(Cores.class).warn("The number of cores could not be kept.", e);
    }
  }
}
