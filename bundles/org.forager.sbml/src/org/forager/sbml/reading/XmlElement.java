package org.forager.sbml.reading;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An XML element that knows its place in the file. */
public final class XmlElement {
  private static final int DEEPEST = 1000;

  /** Ten times the longest model text, since XML is about that much wordier. */
  private static final int LONGEST = 40_000_000;

  public final String namespace;
  public final String name;
  public final Place place;

  /** Attributes by name; one in another namespace is {@code namespace name}. */
  public final Map<String, String> attributes = new LinkedHashMap<>();

  public final List<XmlElement> children = new ArrayList<>();

  /** Its own characters, with a NUL where each child stands. */
  private final StringBuilder characters = new StringBuilder();

  private final String format;

  private XmlElement(String format, String namespace, String name, Place place) {
    this.format = format;
    this.namespace = namespace;
    this.name = name;
    this.place = place;
  }

  /**
   * Reads a document. One with a DOCTYPE is refused, so no entity can be fetched or expanded.
   *
   * @param format {@code sbml} or {@code xmile}. XMILE's writers use prefixes that they never
   *     declare, so there a prefix stays part of the name.
   */
  public static XmlElement parse(String text, String file, String format) {
    if (text.length() > LONGEST) {
      throw ForagerException.model(
          format + "-unsupported",
          "Forager cannot import a file of more than " + LONGEST + " characters.",
          Place.of(file));
    }
    Builder builder = new Builder(file, format);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(format.equals("sbml"));
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty("jdk.xml.maxElementDepth", DEEPEST + 1);
      parser.parse(new InputSource(new StringReader(withDeclarationFirst(text))), builder);
      return builder.open.getFirst().children.getFirst();
    } catch (SAXParseException e) {
      Place place = new Place(file, Math.max(0, e.getLineNumber()), e.getColumnNumber(), 0, 0);
      if (String.valueOf(e.getMessage()).contains("disallow-doctype-decl")) {
        throw ForagerException.model(
            format + "-unsupported",
            "This file has a DOCTYPE, which "
                + format.toUpperCase(Locale.ROOT)
                + " does not use and which could draw in other files. Remove it.",
            place);
      }
      throw ForagerException.model(
          format + "-invalid", "This is not well-formed XML: " + e.getMessage(), place);
    } catch (SAXException e) {
      // The parser has no message of its own for some faults, such as a DOCTYPE inside an element.
      throw ForagerException.model(
          format + "-invalid", "This is not well-formed XML.", builder.place());
    } catch (ParserConfigurationException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Pasted files often have blank lines before the declaration; moving them keeps line numbers. */
  private static String withDeclarationFirst(String text) {
    return text.replaceFirst("\\A(\\s+)(<\\?xml[^>]*>)", "$2$1");
  }

  /** The attribute, or an empty string. */
  public String get(String attribute) {
    return attributes.getOrDefault(attribute, "").strip();
  }

  public String required(String attribute) {
    if (get(attribute).isEmpty()) {
      throw invalid("This <" + name + "> has no '" + attribute + "'.");
    }
    return get(attribute);
  }

  public boolean flag(String attribute, boolean otherwise) {
    return switch (get(attribute)) {
      case "" -> otherwise;
      case "true", "1" -> true;
      case "false", "0" -> false;
      default ->
          throw invalid("'" + attribute + "' must be true or false, not '" + get(attribute) + "'.");
    };
  }

  public OptionalDouble number(String attribute) {
    return get(attribute).isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(toNumber(get(attribute)));
  }

  public double toNumber(String text) {
    return switch (text.strip().toUpperCase(Locale.ROOT)) {
      case "INF", "+INF" -> Double.POSITIVE_INFINITY;
      case "-INF" -> Double.NEGATIVE_INFINITY;
      case "NAN" -> Double.NaN;
      default ->
          Numbers.parse(text).orElseThrow(() -> invalid("'" + text.strip() + "' is not a number."));
    };
  }

  /** The stretches of its own text between its children. */
  public List<String> texts() {
    return Arrays.stream(characters.toString().split("\0", -1)).map(String::strip).toList();
  }

  public Optional<XmlElement> child(String childName) {
    return children.stream().filter(child -> child.name.equals(childName)).findFirst();
  }

  /** The items of a child such as {@code listOfSpecies}. */
  public List<XmlElement> list(String listName) {
    return children.stream()
        .filter(child -> child.name.equals(listName))
        .flatMap(list -> list.children.stream())
        .toList();
  }

  /** The formula in its {@code math}, which Level 3 Version 2 may leave out. */
  public Optional<XmlElement> math() {
    return child("math")
        .flatMap(
            math -> {
              if (math.children.size() > 1) {
                throw math.invalid("This <math> holds more than one formula.");
              }
              return math.children.stream().findFirst();
            });
  }

  public ForagerException invalid(String text) {
    return ForagerException.model(format + "-invalid", text, place);
  }

  public Message doubt(String text) {
    return Message.warning("import-doubt", text, place);
  }

  public ForagerException unsupported(String what) {
    return ForagerException.model(
        format + "-unsupported", "Forager cannot import " + what + ".", place);
  }

  /** Builds the tree, without notes and annotations, which do not bear on the dynamics. */
  private static final class Builder extends DefaultHandler {
    private final String file;
    private final String format;
    private final Deque<XmlElement> open =
        new ArrayDeque<>(List.of(new XmlElement("", "", "", Place.NOWHERE)));
    private @Nullable Locator locator;

    Builder(String file, String format) {
      this.format = format;
      this.file = file;
    }

    Place place() {
      return new Place(file, locator == null ? 0 : locator.getLineNumber(), 1, 0, 0);
    }

    @Override
    public void setDocumentLocator(Locator newLocator) {
      locator = newLocator;
    }

    @Override
    public void startElement(String uri, String localName, String qualified, Attributes given) {
      XmlElement element =
          new XmlElement(format, uri, localName.isEmpty() ? qualified : localName, place());
      if (open.size() > DEEPEST) {
        throw element.unsupported("elements nested more than " + DEEPEST + " deep");
      }
      for (int i = 0; i < given.getLength(); i++) {
        element.attributes.put(
            (given.getURI(i)
                    + " "
                    + (localName.isEmpty() ? given.getQName(i) : given.getLocalName(i)))
                .strip(),
            given.getValue(i));
      }
      if (!Set.of("notes", "annotation", "annotation-xml", "message").contains(localName)) {
        open.getFirst().children.add(element);
        open.getFirst().characters.append('\0');
      }
      open.push(element);
    }

    @Override
    public void endElement(String uri, String localName, String qualified) {
      open.pop();
    }

    @Override
    public void characters(char[] text, int start, int length) {
      open.getFirst().characters.append(text, start, length);
    }
  }
}
