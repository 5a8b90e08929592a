import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * Adds to each product what p2 does not: the launcher, the examples, the manual, and {@code lib/},
 * a plain class path on which the command line starts several times faster than under OSGi.
 */
public final class Assemble {
  private static final Path ROOT = Path.of("../..");
  private static final int MAJOR_VERSION_OFFSET = 6;
  private static final Path FILES = Path.of("files");
  private static final Path PRODUCTS = Path.of("target/products/forager");
  private static final String BUILD_REPOSITORIES =
      "p2/org.eclipse.equinox.p2.engine/.settings/org.eclipse.equinox.p2.artifact.repository.prefs";

  /** Only OSGi needs these. */
  private static final Set<String> FRAMEWORK =
      Set.of("org.eclipse.osgi", "org.eclipse.core.runtime", "org.eclipse.equinox.registry");

  private record Bundle(Path jar, Attributes headers) {}

  private Assemble() {}

  public static void main(String[] args) throws IOException {
    Path linux = PRODUCTS.resolve("linux/gtk/x86_64");
    Path windows = PRODUCTS.resolve("win32/win32/x86_64");
    Path mac = PRODUCTS.resolve("macosx/cocoa/aarch64/Forager.app/Contents/Eclipse");
    Path lib = Path.of("target/lib");
    makeClassPath(bundles(linux.resolve("plugins")), lib);
    for (Path product : List.of(linux, windows, mac)) {
      copy(lib, product.resolve("lib"));
      // It lists the build's own repositories, which exist on no user's machine.
      Files.deleteIfExists(product.resolve(BUILD_REPOSITORIES));
      String launcher = product.equals(windows) ? "forager.cmd" : "forager";
      copy(FILES.resolve(launcher), product.resolve(launcher));
      product.resolve(launcher).toFile().setExecutable(true, false);
      copy(FILES.resolve("THIRD-PARTY-NOTICES.md"), product.resolve("THIRD-PARTY-NOTICES.md"));
      copy(ROOT.resolve("docs"), product.resolve("docs"));
      copy(ROOT.resolve("clients"), product.resolve("clients"));
      try (Stream<Path> folders = Files.list(ROOT.resolve("dsl-examples"))) {
        for (Path folder : folders.filter(Files::isDirectory).toList()) {
          if (!folder.endsWith("META-INF")) {
            copy(folder, product.resolve("dsl-examples").resolve(folder.getFileName()));
          }
        }
      }
    }
  }

  private static Map<String, Bundle> bundles(Path plugins) throws IOException {
    Map<String, Bundle> bundles = new TreeMap<>();
    try (Stream<Path> files = Files.list(plugins)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        try (JarFile jar = new JarFile(file.toFile(), false)) {
          Attributes headers = jar.getManifest().getMainAttributes();
          bundles.put(names(headers, "Bundle-SymbolicName").getFirst(), new Bundle(file, headers));
        }
      }
    }
    return bundles;
  }

  private static void makeClassPath(Map<String, Bundle> bundles, Path lib) throws IOException {
    Set<String> needed = new LinkedHashSet<>();
    gather("org.forager.cli", bundles, needed);
    gather("org.forager.examples", bundles, needed);
    Files.createDirectories(lib);
    for (String name : needed) {
      copyUnsigned(bundles.get(name).jar(), lib.resolve(name + ".jar"));
    }
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    headers.put(Attributes.Name.MAIN_CLASS, "org.forager.cli.Main");
    headers.put(Attributes.Name.CLASS_PATH, String.join(".jar ", needed) + ".jar");
    new JarOutputStream(Files.newOutputStream(lib.resolve("forager.jar")), manifest).close();
    Files.writeString(lib.resolve("build-id"), System.currentTimeMillis() + "\n");
    copy(FILES.resolve("find-java.sh"), lib.resolve("find-java.sh"));
  }

  private static void gather(String name, Map<String, Bundle> bundles, Set<String> needed) {
    if (!bundles.containsKey(name) || FRAMEWORK.contains(name) || !needed.add(name)) {
      return;
    }
    Attributes headers = bundles.get(name).headers();
    names(headers, "Require-Bundle").forEach(required -> gather(required, bundles, needed));
    Set<String> imported = new HashSet<>(names(headers, "Import-Package"));
    bundles.forEach(
        (other, bundle) -> {
          if (!Collections.disjoint(imported, names(bundle.headers(), "Export-Package"))) {
            gather(other, bundles, needed);
          }
        });
  }

  private static List<String> names(Attributes headers, String header) {
    List<String> names = new ArrayList<>();
    if (headers.getValue(header) != null) {
      for (String clause : headers.getValue(header).replaceAll("\"[^\"]*\"", "").split(",")) {
        names.add(clause.split(";")[0].strip());
      }
    }
    return names;
  }

  /** Java does not cache the classes of a signed jar. */
  private static void copyUnsigned(Path from, Path to) throws IOException {
    try (ZipFile jar = new ZipFile(from.toFile());
        ZipOutputStream out =
            new ZipOutputStream(new java.io.BufferedOutputStream(Files.newOutputStream(to)))) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().matches("META-INF/[^/]*\\.(SF|RSA|DSA|EC)")) {
          continue;
        }
        out.putNextEntry(new ZipEntry(entry.getName()));
        try (InputStream in = jar.getInputStream(entry)) {
          if (entry.getName().equals(JarFile.MANIFEST_NAME)) {
            Manifest manifest = new Manifest(in);
            manifest.getEntries().clear();
            manifest.write(out);
          } else if (entry.getName().endsWith(".class")) {
            out.write(cacheable(in.readAllBytes()));
          } else {
            in.transferTo(out);
          }
        }
      }
    }
  }

  /** Nor does it cache classes from before Java 6, which lack stack maps; picocli's are such. */
  private static byte[] cacheable(byte[] code) {
    ClassReader reader = new ClassReader(code);
    if (reader.readUnsignedShort(MAJOR_VERSION_OFFSET) > Opcodes.V1_6) {
      return code;
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    try {
      reader.accept(
          new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public void visit(
                int version,
                int access,
                String name,
                String signature,
                String parent,
                String[] interfaces) {
              super.visit(Opcodes.V1_7, access, name, signature, parent, interfaces);
            }
          },
          ClassReader.SKIP_FRAMES);
      return writer.toByteArray();
    } catch (IllegalArgumentException | TypeNotPresentException | LinkageError cannotBeMapped) {
      // It has subroutines, or names an optional library; it still loads, only uncached.
      return code;
    }
  }

  /** Copies a file or a folder, leaving out what builds made within it. */
  private static void copy(Path from, Path to) throws IOException {
    if (!Files.isDirectory(from)) {
      Files.createDirectories(to.getParent());
      Files.copy(from, to, java.nio.file.StandardCopyOption.REPLACE_EXISTING);
    } else if (!from.endsWith("target")) {
      try (Stream<Path> children = Files.list(from)) {
        for (Path child : children.toList()) {
          copy(child, to.resolve(child.getFileName()));
        }
      }
    }
  }
}
