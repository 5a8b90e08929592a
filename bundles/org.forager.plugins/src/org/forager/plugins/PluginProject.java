package org.forager.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.SourceVersion;
import org.forager.core.ForagerException;
import org.forager.core.WholeFile;

/** Writes a new plug-in project, which builds with Maven against an installed Forager. */
public final class PluginProject {
  private static final Map<String, String> FILES =
      Map.of(
          "pom.xml", "pom.xml",
          "README.md", "README.md",
          "MANIFEST.MF", "META-INF/MANIFEST.MF",
          "plugin.xml", "src/main/resources/plugin.xml",
          "rules.crm", "src/main/resources/rules.crm",
          "PeakAnalysis.java", "src/main/java/@FOLDER@/PeakAnalysis.java",
          "PeakAnalysisTest.java", "src/test/java/@FOLDER@/PeakAnalysisTest.java");

  private PluginProject() {}

  /** The folder's own name is the plug-in's. It must be new or empty. */
  public static void create(Path folder, Installation installation) throws IOException {
    String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    String javaPackage = name.replace('-', '_').toLowerCase(Locale.ROOT);
    if (!name.matches("[A-Za-z][\\w.-]*")
        || !SourceVersion.isName(javaPackage)
        || javaPackage.matches("java(\\..*)?")) {
      throw ForagerException.usage(
          "'"
              + name
              + "' cannot name a plug-in: use plain letters, digits, dots and hyphens, as in org.example.grazing, and no word of Java.");
    }
    if (Files.isRegularFile(folder) || !Folders.list(folder).isEmpty()) {
      throw ForagerException.usage(
          "'" + folder + "' is already there, and nothing is overwritten.");
    }
    String home = installation.folder().toString().replace("&", "&amp;").replace("<", "&lt;");
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      String text =
          template(file.getKey())
              .replace("@NAME@", name)
              .replace("@PACKAGE@", javaPackage)
              .replace("@HOME@", home);
      WholeFile.write(
          folder.resolve(file.getValue().replace("@FOLDER@", javaPackage.replace('.', '/'))), text);
    }
  }

  private static String template(String name) throws IOException {
    try (InputStream in = PluginProject.class.getResourceAsStream("/template/" + name + ".txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
