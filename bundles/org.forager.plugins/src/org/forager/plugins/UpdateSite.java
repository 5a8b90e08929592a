package org.forager.plugins;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipInputStream;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** Fetches bundles from a p2 update site: a folder, a zip file or a web address. */
final class UpdateSite {
  private static final int TIMEOUT_MILLIS = 30_000;
  private static final int DEPTH = 5;
  private static final Pattern PART = Pattern.compile("[\\w-]+(\\.[\\w-]+)*");

  private record Artifact(String site, String name, String version, String sha256) {
    /** Orders as OSGi does: three numbers, then the qualifier. */
    String order() {
      return Arrays.stream(version.split("\\.", 4))
          .map(part -> part.matches("\\d{1,10}") ? "0".repeat(10 - part.length()) + part : part)
          .collect(Collectors.joining("."));
    }
  }

  private UpdateSite() {}

  /** Copies the newest version of each wanted bundle into a folder. */
  static List<Path> fetch(String location, Predicate<String> wanted, Path folder) {
    try {
      Map<String, Artifact> newest = new TreeMap<>();
      for (Artifact artifact : artifacts(address(location), 0)) {
        if (wanted.test(artifact.name()) && !artifact.name().endsWith(".source")) {
          newest.merge(
              artifact.name(), artifact, (a, b) -> a.order().compareTo(b.order()) >= 0 ? a : b);
        }
      }
      List<Path> jars = new ArrayList<>();
      for (Artifact artifact : newest.values()) {
        jars.add(Files.write(folder.resolve(artifact.name() + ".jar"), download(artifact)));
      }
      return jars;
    } catch (IOException | IllegalArgumentException e) {
      String reason =
          e instanceof java.net.UnknownHostException ? "its host is not known" : e.getMessage();
      throw ForagerException.model(
          "plugin-failed", "This update site cannot be read: " + reason + ".", Place.of(location));
    }
  }

  private static String address(String location) {
    if (location.matches("(https?|file|jar):.*")) {
      return location.endsWith("/") ? location : location + "/";
    }
    Path path = Path.of(location);
    return Files.isDirectory(path) ? path.toUri().toString() : "jar:" + path.toUri() + "!/";
  }

  private static List<Artifact> artifacts(String site, int depth) throws IOException {
    List<Artifact> found = new ArrayList<>();
    Element index = index(site, "artifacts");
    if (index != null) {
      for (Element artifact : SafeXml.all(index, "artifact")) {
        if (artifact.getAttribute("classifier").equals("osgi.bundle")
            && property(artifact, "format").isEmpty()) {
          found.add(
              new Artifact(
                  site,
                  artifact.getAttribute("id"),
                  artifact.getAttribute("version"),
                  property(artifact, "download.checksum.sha-256")));
        }
      }
      return found;
    }
    Element composite = depth < DEPTH ? index(site, "compositeArtifacts") : null;
    if (composite == null) {
      throw new IOException("it has no artifacts.jar or artifacts.xml");
    }
    for (Element child : SafeXml.all(composite, "child")) {
      String place = child.getAttribute("location");
      found.addAll(
          artifacts(
              address(
                  place.matches("https?:.*")
                      ? place
                      : URI.create(site + place).normalize().toString()),
              depth + 1));
    }
    return found;
  }

  private static String property(Element artifact, String name) {
    return SafeXml.all(artifact, "property").stream()
        .filter(property -> property.getAttribute("name").equals(name))
        .map(property -> property.getAttribute("value"))
        .findFirst()
        .orElse("");
  }

  private static @Nullable Element index(String site, String name) throws IOException {
    byte[] packed = read(site + name + ".jar");
    if (packed != null) {
      try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(packed))) {
        for (var entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
          if (entry.getName().equals(name + ".xml")) {
            return SafeXml.parse(zip);
          }
        }
      }
    }
    byte[] plain = read(site + name + ".xml");
    return plain == null ? null : SafeXml.parse(new ByteArrayInputStream(plain));
  }

  private static byte[] download(Artifact artifact) throws IOException {
    String file = artifact.name() + "_" + artifact.version() + ".jar";
    byte[] bytes = PART.matcher(file).matches() ? read(artifact.site() + "plugins/" + file) : null;
    if (bytes == null) {
      throw new IOException("it lists " + file + " but does not have it");
    }
    try {
      String sha256 = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
      if (!artifact.sha256().isEmpty() && !artifact.sha256().equalsIgnoreCase(sha256)) {
        throw new IOException(file + " does not match its checksum");
      }
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    return bytes;
  }

  /** The bytes at an address; null if there is no such file. */
  private static byte @Nullable [] read(String address) throws IOException {
    URL url = URI.create(address).toURL();
    if (address.matches("(jar:)?http:.*")
        && !Set.of("localhost", "127.0.0.1", "[::1]").contains(url.getHost())) {
      throw new IOException("plug-ins are programs, so they are fetched only over https");
    }
    URLConnection connection = url.openConnection();
    connection.setUseCaches(false);
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    try (InputStream in = connection.getInputStream()) {
      return in.readAllBytes();
    } catch (FileNotFoundException | java.nio.file.NoSuchFileException absent) {
      return null;
    }
  }
}
