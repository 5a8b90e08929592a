package org.forager.core.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Manifest;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.plugin.Contribution;

/**
 * Contributions from each {@code plugin.xml} on a plain class path, which starts far faster than
 * OSGi.
 */
public final class ClassPathSource implements Contribution.Source {
  private static final String FILE = "plugin.xml";

  private final Map<String, List<Contribution>> byPoint = new HashMap<>();

  public ClassPathSource(ClassLoader loader) {
    try {
      for (URL file : Collections.list(loader.getResources(FILE))) {
        read(file, loader);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<Contribution> contributions(String point) {
    return byPoint.getOrDefault(point, List.of());
  }

  private void read(URL file, ClassLoader loader) throws IOException {
    String text;
    try (InputStream in = file.openStream()) {
      text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
    if (!text.contains("org.forager.core.")) {
      return;
    }
    String root = file.toString().substring(0, file.toString().length() - FILE.length());
    String plugin = symbolicName(root);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      XMLStreamReader xml =
          factory.createXMLStreamReader(new StringReader(text.replace("\uFEFF", "")));
      String point = "";
      int depth = 0;
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.END_ELEMENT) {
          depth--;
        } else if (event == XMLStreamConstants.START_ELEMENT && ++depth == 2) {
          point = attributes(xml).getOrDefault("point", "");
        } else if (event == XMLStreamConstants.START_ELEMENT && depth == 3) {
          byPoint
              .computeIfAbsent(point, key -> new ArrayList<>())
              .add(new Declared(plugin, root, attributes(xml), loader));
        }
      }
    } catch (XMLStreamException e) {
      throw ForagerException.model(
          "plugin-failed",
          "The plugin.xml of the plug-in " + plugin + " is not well-formed XML.",
          Place.NOWHERE);
    }
  }

  private static Map<String, String> attributes(XMLStreamReader xml) {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    return attributes;
  }

  private static String symbolicName(String root) {
    try (InputStream in = URI.create(root + "META-INF/MANIFEST.MF").toURL().openStream()) {
      String header = new Manifest(in).getMainAttributes().getValue("Bundle-SymbolicName");
      return header == null ? root : header.split(";", -1)[0].strip();
    } catch (IOException noManifest) {
      return root;
    }
  }

  private record Declared(
      String plugin, String root, Map<String, String> attributes, ClassLoader loader)
      implements Contribution {
    @Override
    public String attribute(String name) {
      return attributes.getOrDefault(name, "");
    }

    @Override
    public Object create() throws ReflectiveOperationException {
      return loader.loadClass(attribute("class")).getConstructor().newInstance();
    }

    @Override
    public InputStream open(String path) throws IOException {
      return URI.create(
              root
                  + java.net.URLEncoder.encode(path, StandardCharsets.UTF_8)
                      .replace("+", "%20")
                      .replace("%2F", "/"))
          .toURL()
          .openStream();
    }
  }
}
