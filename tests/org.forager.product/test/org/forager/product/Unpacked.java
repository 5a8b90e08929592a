package org.forager.product;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.forager.core.Version;

/**
 * The Linux archive, unpacked once, outside the checkout, into a read-only folder with an awkward
 * name.
 */
final class Unpacked {
  static final Path PACKAGES = Shell.ROOT.resolve("releng/product/target/packages");
  private static final Path SCRATCH = scratch();
  static final Path FOLDER = SCRATCH.resolve("mes modèles");
  static final Path FORAGER = FOLDER.resolve("forager");
  static final Path SNAILS = FOLDER.resolve("dsl-examples/papers/snails.crm");

  static {
    Shell shell = new Shell(SCRATCH);
    shell.run("mkdir", FOLDER).orFail();
    shell
        .run("tar", "-xzf", archive("linux-x86_64.tar.gz"), "-C", FOLDER, "--strip-components=1")
        .orFail();
    shell.run("chmod", "-R", "a-w", FOLDER).orFail();
    shell.run("touch", "unpacked").orFail();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> shell.run("sh", "-c", "chmod -R u+w \"$0\" && rm -rf \"$0\"", SCRATCH)));
  }

  private Unpacked() {}

  static Path archive(String ending) {
    return PACKAGES.resolve("forager-" + Version.number() + "-" + ending);
  }

  /** A shell in another folder, whose JAVA_HOME is no Java. */
  static Shell shell(Path folder) {
    return new Shell(folder)
        .with("XDG_CACHE_HOME", SCRATCH.resolve("cache").toString())
        .with("JAVA_HOME", "/nowhere");
  }

  /** Permissions do not stop root, so look for what was written. */
  static void assertUntouched() {
    assertEquals("", new Shell(SCRATCH).run("find", FOLDER, "-newer", "unpacked").orFail());
  }

  private static Path scratch() {
    try {
      return Files.createTempDirectory("forager-package");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
