package org.forager.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.forager.core.ForagerException;
import org.forager.core.Place;

/**
 * What a bundle's manifest says.
 *
 * @param required the bundles that it cannot do without
 * @param imported the packages that it cannot do without
 */
public record PluginJar(
    Path file,
    String name,
    String version,
    String title,
    List<String> required,
    List<String> imported,
    List<String> exported) {
  private static final Pattern NAME = Pattern.compile("[\\w-]+(\\.[\\w-]+)*");

  /** Reads the manifest, and refuses a file that is no bundle. */
  public static PluginJar read(Path file) {
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      Attributes headers = headers(jar);
      List<String> name = names(headers, "Bundle-SymbolicName");
      if (name.size() != 1 || !NAME.matcher(name.getFirst()).matches()) {
        throw refusal(file, "its manifest has no valid Bundle-SymbolicName");
      }
      return new PluginJar(
          file,
          name.getFirst(),
          Objects.requireNonNullElse(headers.getValue("Bundle-Version"), "0.0.0"),
          Objects.requireNonNullElse(headers.getValue("Bundle-Name"), ""),
          names(headers, "Require-Bundle"),
          names(headers, "Import-Package"),
          names(headers, "Export-Package"));
    } catch (IOException e) {
      throw refusal(
          file, Files.isRegularFile(file) ? "it is no readable jar" : "there is no such file");
    }
  }

  /** Refuses a jar that would work in only one of the workbench and the command line. */
  PluginJar checked() {
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      Attributes headers = headers(jar);
      if (!Set.of(".").containsAll(names(headers, "Bundle-ClassPath"))) {
        throw refusal(
            file, name + " has a Bundle-ClassPath; put its classes at the root of the jar");
      }
      ZipEntry entry = jar.getEntry("plugin.xml");
      if (entry != null) {
        if (!String.valueOf(headers.getValue("Bundle-SymbolicName"))
            .matches(".*singleton\\s*:=\\s*\"?true.*")) {
          throw refusal(
              file, name + " has a plugin.xml, so its Bundle-SymbolicName needs ;singleton:=true");
        }
        try (InputStream in = jar.getInputStream(entry)) {
          SafeXml.parse(in);
        }
      }
      return this;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** One attribute of each such element in its {@code plugin.xml}. */
  List<String> declared(String element, String attribute) {
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      ZipEntry entry = jar.getEntry("plugin.xml");
      return entry == null
          ? List.of()
          : SafeXml.all(SafeXml.parse(jar.getInputStream(entry)), element).stream()
              .map(found -> found.getAttribute(attribute))
              .toList();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private ForagerException unreadable(IOException e) {
    return refusal(file, "the plugin.xml of " + name + " cannot be read: " + e.getMessage());
  }

  private static Attributes headers(JarFile jar) throws IOException {
    return Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new).getMainAttributes();
  }

  /** The names in a header, without the optional ones. */
  private static List<String> names(Attributes headers, String header) {
    return Pattern.compile("(?:[^,\"]++|\"[^\"]*+\")++")
        .matcher(Objects.requireNonNullElse(headers.getValue(header), ""))
        .results()
        .map(clause -> clause.group())
        .filter(clause -> !clause.matches(".*resolution\\s*:=\\s*\"?optional.*"))
        .map(clause -> clause.split(";", -1)[0].strip())
        .toList();
  }

  private static ForagerException refusal(Path file, String reason) {
    return ForagerException.model(
        "plugin-failed", "This is no usable plug-in: " + reason + ".", Place.of(file.toString()));
  }
}
