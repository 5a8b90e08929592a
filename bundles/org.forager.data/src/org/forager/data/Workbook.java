package org.forager.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.Spelling;

/**
 * Reads the stored values of an .xlsx workbook (ECMA-376, SpreadsheetML), with the JDK's zip and
 * XML readers. A library would save little: the work lies in telling what a number format means and
 * what a merged cell stands for, and that would remain.
 */
final class Workbook {
  private static final int UNPACKED_LIMIT = 4 * TextFiles.LIMIT;
  private static final int CELL_LIMIT = 10_000_000;
  private static final int LAST_COLUMN = 16_384;

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern MERGED = Pattern.compile("([A-Z]+)(\\d+):[A-Z]+(\\d+)");

  private final String file;
  private final ZipFile zip;
  private final Map<String, ZipEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** The parts that relationships lead to, by their id and by the last word of their type. */
  private final Map<String, String> targets = new HashMap<>();

  private final Map<String, String> sheetParts = new LinkedHashMap<>();
  private final Set<String> hidden = new HashSet<>();
  private final List<String> strings = new ArrayList<>();
  private final List<CellFormat> styles = new ArrayList<>();
  private LocalDateTime dayZero = Dates.SERIAL_ZERO;
  private long cellCount;
  private int bytesLeft = UNPACKED_LIMIT;

  /** Handles the element at which a reader stands. */
  private interface Visitor {
    void element(String name, XMLStreamReader xml) throws XMLStreamException;
  }

  private Workbook(String file, ZipFile zip) {
    this.file = file;
    this.zip = zip;
    zip.stream().forEach(entry -> parts.put(entry.getName().replace('\\', '/'), entry));
  }

  /** The sheet of that name, or if the name is empty the first that holds data. */
  static RawSheet read(Path path, String sheet, List<String> notes) {
    String file = path.toString();
    try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
      Workbook book = new Workbook(file, zip);
      book.readIndex();
      book.readStringsAndStyles();
      return sheet.isEmpty() ? book.firstWithData(notes) : book.named(sheet);
    } catch (IOException
        | XMLStreamException
        | IllegalArgumentException
        | IndexOutOfBoundsException e) {
      throw ForagerException.model(
          "data-format",
          "This workbook is damaged. Open it in a spreadsheet and save it again, as .xlsx or CSV.",
          Place.of(file));
    }
  }

  private ForagerException tooLarge() {
    return ForagerException.model(
        "file-too-large",
        "This workbook is too large to unpack. Save the sheet that is needed as CSV.",
        Place.of(file));
  }

  /** Notes where the relationships of a part lead. */
  private void follow(String part) throws XMLStreamException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    visit(
        folder + "_rels/" + part.substring(folder.length()) + ".rels",
        (name, xml) -> {
          String target = attribute(xml, "Target").replace('\\', '/');
          Deque<String> steps = new ArrayDeque<>();
          for (String step : (target.startsWith("/") ? target : folder + target).split("/", -1)) {
            if (step.equals("..")) {
              steps.pollLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
              steps.add(step.replace("%20", " "));
            }
          }
          targets.put(attribute(xml, "Id"), String.join("/", steps));
          targets.put(attribute(xml, "Type").replaceFirst(".*/", "/"), String.join("/", steps));
        });
  }

  private void readIndex() throws XMLStreamException {
    follow("");
    String index = targets.getOrDefault("/officeDocument", "xl/workbook.xml");
    if (!parts.containsKey(index) || !index.matches("(?i).*book.*\\.xml")) {
      throw ForagerException.model(
          "data-format",
          "This is an archive, but no .xlsx workbook. Save the data as .xlsx or CSV.",
          Place.of(file));
    }
    follow(index);
    visit(
        index,
        (name, xml) -> {
          if (name.equals("workbookPr")
              && Set.of("1", "true").contains(attribute(xml, "date1904"))) {
            dayZero = LocalDateTime.of(1904, 1, 1, 0, 0);
          } else if (name.equals("sheet")) {
            sheetParts.put(attribute(xml, "name"), targets.getOrDefault(attribute(xml, "id"), ""));
            if (attribute(xml, "state").endsWith("idden")) {
              hidden.add(attribute(xml, "name"));
            }
          }
        });
  }

  private void readStringsAndStyles() throws XMLStreamException {
    visit(
        targets.getOrDefault("/sharedStrings", "xl/sharedStrings.xml"),
        (name, xml) -> {
          if (name.equals("si")) {
            strings.add(content(xml));
          }
        });
    Map<String, String> formats = new HashMap<>();
    boolean[] inCellStyles = {false};
    visit(
        targets.getOrDefault("/styles", "xl/styles.xml"),
        (name, xml) -> {
          String id = attribute(xml, "numFmtId");
          switch (name) {
            case "numFmt" -> formats.putIfAbsent(id, attribute(xml, "formatCode"));
            case "cellXfs", "cellStyleXfs" -> inCellStyles[0] = name.equals("cellXfs");
            case "xf" -> {
              if (inCellStyles[0]) {
                styles.add(CellFormat.of(id, formats.get(id)));
              }
            }
            default -> {}
          }
        });
  }

  private RawSheet firstWithData(List<String> notes) throws XMLStreamException {
    Map<String, RawSheet> found = new LinkedHashMap<>();
    RawSheet fallback = RawSheet.empty(RawSheet.WORKBOOK, 0);
    for (String name : sheetParts.keySet()) {
      if (!hidden.contains(name)) {
        RawSheet sheet = named(name);
        long rowsWithValues =
            sheet.rows().stream()
                .filter(row -> row.filled() > 1 && row.hasValue())
                .limit(2)
                .count();
        if (rowsWithValues == 2) {
          found.put(name, sheet);
        } else if (fallback.rows().stream().noneMatch(DataRow::hasValue)) {
          fallback = sheet;
        }
      }
    }
    List<String> names = List.copyOf(found.keySet());
    if (names.size() > 1) {
      notes.add(
          "Several sheets of "
              + file
              + " hold data, and the first, '"
              + names.getFirst()
              + "', was read. For another, add its name to the file's: '#"
              + names.get(1)
              + "'.");
    }
    return found.values().stream().findFirst().orElse(fallback);
  }

  private RawSheet named(String sheet) throws XMLStreamException {
    String part = sheetParts.get(sheet);
    if (part == null) {
      throw ForagerException.model(
          "data-format",
          "There is no sheet '" + sheet + "'." + Spelling.hint(sheet, sheetParts.keySet()),
          Place.of(file));
    }
    List<DataRow> rows = new ArrayList<>();
    int[] column = {0};
    visit(
        part,
        (name, xml) -> {
          String reference = attribute(xml, "r");
          if (name.equals("row")) {
            int next = rows.isEmpty() ? 1 : rows.getLast().number() + 1;
            rows.add(
                new DataRow(
                    reference.isEmpty() ? next : Integer.parseInt(reference), new ArrayList<>()));
            column[0] = 0;
          } else if (name.equals("c")) {
            DataRow row = rows.get(rows.size() - 1);
            column[0] = reference.isEmpty() ? column[0] + 1 : columnNumber(reference);
            add(row, cell(xml, row.number(), column[0]));
          } else if (name.equals("mergeCell")) {
            markMerged(rows, attribute(xml, "ref"));
          }
        });
    RawSheet read = RawSheet.empty(RawSheet.WORKBOOK, 0);
    rows.forEach(read::add);
    return read;
  }

  /** Marks the lower rows of a merged cell, unless they are part of a header. */
  private void markMerged(List<DataRow> rows, String range) {
    Matcher corners = MERGED.matcher(range);
    if (corners.matches()) {
      int column = columnNumber(corners.group(1));
      int last = Integer.parseInt(corners.group(3));
      DataRow top = new DataRow(Integer.parseInt(corners.group(2)), List.of());
      int found = Collections.binarySearch(rows, top, Comparator.comparingInt(DataRow::number));
      for (int i = found + 1; found >= 0 && i < rows.size() && rows.get(i).number() <= last; i++) {
        DataRow row = rows.get(i);
        if (row.hasValue()) {
          add(row, new DataCell(DataCell.DITTO, row.number(), column, false));
        }
      }
    }
  }

  private void add(DataRow row, DataCell cell) {
    if (!cell.isEmpty()) {
      cellCount += Math.max(1, cell.column() - row.cells().size());
      if (cellCount > CELL_LIMIT) {
        throw tooLarge();
      }
      while (row.cells().size() < cell.column()) {
        row.cells().add(row.get(row.cells().size()));
      }
      row.cells().set(cell.column() - 1, cell);
    }
  }

  private static int columnNumber(String reference) {
    int number = 0;
    for (int i = 0; i < reference.length() && Character.isLetter(reference.charAt(i)); i++) {
      number =
          Objects.checkIndex(
                  26 * number + Character.toUpperCase(reference.charAt(i)) - 'A', LAST_COLUMN)
              + 1;
    }
    return number;
  }

  private DataCell cell(XMLStreamReader xml, int row, int column) throws XMLStreamException {
    String type = attribute(xml, "t");
    String style = attribute(xml, "s");
    String text = content(xml);
    OptionalDouble number = Numbers.parse(text);
    if (type.equals("s") && !text.isEmpty()) {
      return DataCell.typed(strings.get(Integer.parseInt(text.strip())), row, column);
    }
    if (type.equals("b")) {
      return DataCell.typed(text.equals("0") ? "FALSE" : "TRUE", row, column);
    }
    if (number.isEmpty() || !(type.isEmpty() || type.equals("n"))) {
      return DataCell.typed(text, row, column);
    }
    int index = style.isEmpty() ? 0 : Integer.parseInt(style);
    return (index < styles.size() ? styles.get(index) : CellFormat.NUMBER)
        .cell(text.strip(), number.getAsDouble(), dayZero, row, column);
  }

  /** The values and text runs inside an element, without formulas and phonetic guides. */
  private static String content(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    Deque<String> open = new ArrayDeque<>(List.of(xml.getLocalName()));
    boolean textual = attribute(xml, "t").equals("str");
    boolean formula = false;
    while (!open.isEmpty()) {
      xml.next();
      if (xml.isStartElement()) {
        open.push(xml.getLocalName());
        formula |= xml.getLocalName().equals("f");
      } else if (xml.isEndElement()) {
        open.pop();
      } else if (xml.isCharacters()
          && Set.of("v", "t").contains(open.getFirst())
          && !open.contains("rPh")) {
        text.append(xml.getText());
      }
    }
    // A formula that no spreadsheet has calculated must not pass for a gap in the data.
    return formula && text.isEmpty() && !textual
        ? "a formula not yet calculated"
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private void visit(String part, Visitor visitor) throws XMLStreamException {
    ZipEntry entry = parts.get(part);
    if (entry == null) {
      return;
    }
    byte[] bytes;
    try (InputStream in = zip.getInputStream(entry)) {
      bytes = in.readNBytes(bytesLeft + 1);
    } catch (IOException e) {
      throw new XMLStreamException(e);
    }
    bytesLeft -= bytes.length;
    if (bytesLeft < 0) {
      throw tooLarge();
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    XMLStreamReader xml =
        factory.createXMLStreamReader(new StringReader(DecodedText.of(bytes, file).text()));
    while (xml.hasNext()) {
      xml.next();
      if (xml.isStartElement()) {
        visitor.element(xml.getLocalName(), xml);
      }
    }
  }
}
