package org.forager.plugins;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The folder that Forager is installed in, and the bundles that came with it. It is only read. */
public final class Installation {
  private final Path folder;
  private @Nullable List<PluginJar> bundles;

  public Installation(Path folder) {
    this.folder = folder;
  }

  /** The one whose {@code lib} folder holds this code. */
  public static Installation current() {
    try {
      Path jar =
          Path.of(Installation.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return new Installation(jar.resolve("../..").normalize());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  public Path folder() {
    return folder;
  }

  /** The jar of a bundle, told from its file name alone, which is quick. */
  public Optional<Path> jar(String bundle) {
    Pattern name = Pattern.compile(Pattern.quote(bundle) + "_\\d.*");
    return Folders.list(folder.resolve("plugins")).stream()
        .filter(file -> name.matcher(String.valueOf(file.getFileName())).matches())
        .findFirst();
  }

  boolean exports(String javaPackage) {
    if (ModuleLayer.boot().modules().stream()
        .anyMatch(module -> module.getPackages().contains(javaPackage))) {
      return true;
    }
    if (bundles == null) {
      bundles = Folders.jars(folder.resolve("plugins")).stream().map(PluginJar::read).toList();
    }
    return bundles.stream().anyMatch(bundle -> bundle.exported().contains(javaPackage));
  }
}
