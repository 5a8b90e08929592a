package org.forager.ui.workbench.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.osgi.service.datalocation.Location;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/**
 * Starts the workbench on the workspace of {@code -data}, with the files that follow the options.
 */
public final class Application implements IApplication {
  @Override
  public Object start(IApplicationContext context) throws IOException {
    List<Path> files =
        files((String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS));
    Location workspace = Platform.getInstanceLocation();
    if (!workspace.isSet()) {
      workspace.set(workspace.getDefault(), false);
    }
    Path folder = new File(workspace.getURL().getFile()).toPath();
    Files.createDirectories(folder);

    if (!workspace.lock()) {
      System.err.println("Another Forager is using the workspace " + folder + ".");
      // Without this the launcher would add a dialog of its own.
      System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
      return 1;
    }
    Display.setAppName("Forager");
    Display display = PlatformUI.createDisplay();
    try {
      int end = PlatformUI.createAndRunWorkbench(display, new Advisor(files));
      return end == PlatformUI.RETURN_RESTART ? EXIT_RESTART : EXIT_OK;
    } finally {
      display.dispose();
      workspace.release();
    }
  }

  /** The arguments that are neither options nor their values. */
  private static List<Path> files(String @Nullable [] arguments) {
    List<Path> files = new ArrayList<>();
    boolean afterOption = false;
    for (String argument : Objects.requireNonNullElse(arguments, new String[0])) {
      boolean option = argument.startsWith("-");
      if (!option && (!afterOption || argument.endsWith(".crm"))) {
        files.add(Path.of(argument).toAbsolutePath().normalize());
      }
      afterOption = option;
    }
    return files;
  }

  @Override
  public void stop() {
    if (PlatformUI.isWorkbenchRunning()) {
      IWorkbench workbench = PlatformUI.getWorkbench();
      workbench.getDisplay().syncExec(workbench::close);
    }
  }
}
