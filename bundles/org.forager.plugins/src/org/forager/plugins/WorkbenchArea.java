package org.forager.plugins;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.forager.core.ForagerException;
import org.forager.core.Message;

/**
 * Where one running workbench keeps its workspace and its OSGi configuration, so that the
 * installation is never written to. A second workbench at the same time gets an area of its own.
 */
public final class WorkbenchArea implements AutoCloseable {
  private static final List<String> DERIVED =
      List.of("configuration", "p2", "plugins", "features", "artifacts.xml", "made-for");

  private final UserPlugins plugins;
  private final Path folder;
  private final FileChannel lock;

  private WorkbenchArea(UserPlugins plugins, Path folder, FileChannel lock) {
    this.plugins = plugins;
    this.folder = folder;
    this.lock = lock;
  }

  /** The first area that no workbench is using. */
  public static WorkbenchArea claim(UserPlugins plugins) throws IOException {
    for (int number = 1; ; number++) {
      Path folder =
          Files.createDirectories(
              plugins.home().resolve(number == 1 ? "workbench" : "workbench-" + number));
      FileChannel lock =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() != null && !isHeld(folder.resolve("workspace/.metadata/.lock"))) {
        return new WorkbenchArea(plugins, folder, lock);
      }
      lock.close();
    }
  }

  /** A workbench outlives a launcher that is killed, and still holds its workspace. */
  private static boolean isHeld(Path file) throws IOException {
    if (!Files.exists(file)) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      return channel.tryLock() == null;
    }
  }

  /**
   * Moves what Install New Software fetched to the user's plug-ins, where the command line and
   * later releases find it too. Returns a warning for each jar that is refused.
   */
  public List<Message> adoptInstalled() throws IOException {
    List<Message> refused = new ArrayList<>();
    List<Path> jars = Folders.jars(folder.resolve("plugins"));
    for (Path jar : jars) {
      try {
        plugins.install(jar);
      } catch (ForagerException e) {
        e.messages()
            .forEach(
                fault -> refused.add(Message.warning(fault.code(), fault.text(), fault.place())));
      }
    }
    if (!jars.isEmpty()) {
      reset();
    }
    return refused;
  }

  /** The arguments for Java that start the workbench here, with these plug-ins. */
  public List<String> arguments(List<PluginJar> extra) throws IOException {
    Path launcher = own("org.eclipse.equinox.launcher");
    StringJoiner bundles = new StringJoiner(",");
    bundles.add(
        "reference:file:"
            + own("org.eclipse.equinox.simpleconfigurator").getFileName()
            + "@1:start");
    StringBuilder madeFor = new StringBuilder(launcher + " " + Files.getLastModifiedTime(launcher));
    for (PluginJar plugin : extra) {
      bundles.add("reference:file:" + plugin.file());
      madeFor
          .append('\n')
          .append(plugin.file())
          .append(' ')
          .append(Files.getLastModifiedTime(plugin.file()));
    }
    // Equinox caches what it resolved, and that holds only for the same installation and plug-ins.
    Path record = folder.resolve("made-for");
    if (!Files.exists(record) || !Files.readString(record).contentEquals(madeFor)) {
      reset();
      Files.writeString(record, madeFor);
    }
    return List.of(
        "-Dosgi.bundles=" + bundles,
        "-jar",
        launcher.toString(),
        "-configuration",
        folder.resolve("configuration").toString(),
        "-data",
        folder.resolve("workspace").toString());
  }

  /** Where what the workbench prints is kept. */
  public Path console() {
    return folder.resolve("console.log");
  }

  /** Where the workbench reports its own faults. */
  public Path log() {
    return folder.resolve("workspace/.metadata/.log");
  }

  private Path own(String bundle) {
    Installation installation = plugins.installation();
    return installation
        .jar(bundle)
        .orElseThrow(
            () ->
                ForagerException.usage(
                    "The installation in " + installation.folder() + " has no workbench."));
  }

  private void reset() throws IOException {
    for (String name : DERIVED) {
      Folders.delete(folder.resolve(name));
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
