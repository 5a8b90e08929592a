package org.forager.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.Spelling;
import org.jspecify.annotations.Nullable;

/** Reads the stored values of an .xlsx workbook (ECMA-376, SpreadsheetML). */
final class Workbook {
  private static final int UNPACKED_LIMIT = 4 * TextFiles.LIMIT;
  private static final int CELL_LIMIT = 10_000_000;
  private static final int LAST_COLUMN = 16_384;

  private final String file;
  private final Map<String, byte[]> parts = new HashMap<>();
  private final Map<String, String> sheetParts = new LinkedHashMap<>();
  private final Set<String> hidden = new HashSet<>();
  private final List<String> strings = new ArrayList<>();
  private final List<Boolean> dateStyles = new ArrayList<>();
  private LocalDateTime dayZero = Dates.SERIAL_ZERO;
  private long cellCount;

  /** Handles the element at which a reader stands. */
  private interface Visitor {
    void element(String name, XMLStreamReader xml) throws XMLStreamException;
  }

  private Workbook(String file) {
    this.file = file;
  }

  /** The sheet of that name, or if the name is empty the first that holds data. */
  static RawSheet read(byte[] bytes, String file, String sheet, List<String> notes) {
    try {
      Workbook book = new Workbook(file);
      book.unpack(bytes);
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

  private void unpack(byte[] bytes) throws IOException {
    int left = UNPACKED_LIMIT;
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] part = zip.readNBytes(left + 1);
        left -= part.length;
        if (left < 0) {
          throw tooLarge();
        }
        parts.put(entry.getName().replace('\\', '/'), part);
      }
    }
    if (!parts.containsKey("xl/workbook.xml")) {
      throw ForagerException.model(
          "data-format",
          "This is an archive, but no .xlsx workbook. Save the data as .xlsx or CSV.",
          Place.of(file));
    }
  }

  private ForagerException tooLarge() {
    return ForagerException.model(
        "file-too-large",
        "This workbook is too large to unpack. Save the sheet that is needed as CSV.",
        Place.of(file));
  }

  private void readIndex() throws XMLStreamException {
    Map<String, String> targets = new HashMap<>();
    visit(
        "xl/_rels/workbook.xml.rels",
        (name, xml) -> {
          String target = attribute(xml, "Target");
          targets.put(
              attribute(xml, "Id"), target.startsWith("/") ? target.substring(1) : "xl/" + target);
        });
    visit(
        "xl/workbook.xml",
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
        "xl/sharedStrings.xml",
        (name, xml) -> {
          if (name.equals("si")) {
            strings.add(content(xml));
          }
        });
    Map<String, String> formats = new HashMap<>();
    boolean[] inCellStyles = {false};
    visit(
        "xl/styles.xml",
        (name, xml) -> {
          String id = attribute(xml, "numFmtId");
          switch (name) {
            case "numFmt" -> formats.put(id, attribute(xml, "formatCode"));
            case "cellXfs", "cellStyleXfs" -> inCellStyles[0] = name.equals("cellXfs");
            case "xf" -> {
              if (inCellStyles[0]) {
                dateStyles.add(isDateFormat(id, formats.get(id)));
              }
            }
            default -> {}
          }
        });
  }

  private static boolean isDateFormat(String id, @Nullable String code) {
    if (code == null) {
      return id.matches("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");
    }
    return code.replaceAll("\"[^\"]*\"|\\\\.|\\[[^\\]]*\\]", "").matches("(?is).*[dmyh].*");
  }

  private RawSheet firstWithData(List<String> notes) throws XMLStreamException {
    Map<String, RawSheet> found = new LinkedHashMap<>();
    RawSheet fallback = RawSheet.of(List.of(), List.of(), RawSheet.WORKBOOK);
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
          }
        });
    return RawSheet.of(rows, List.of(), RawSheet.WORKBOOK);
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
    double days = number.getAsDouble();
    if (index < dateStyles.size() && dateStyles.get(index) && days >= 0 && days < 2e6) {
      return DataCell.typed(Dates.ofSerial(days, dayZero), row, column);
    }
    return new DataCell(text.strip(), row, column, true);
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
    return formula && text.isEmpty() && !textual ? "a formula not yet calculated" : text.toString();
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private void visit(String part, Visitor visitor) throws XMLStreamException {
    byte[] bytes = parts.get(part);
    if (bytes == null) {
      return;
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    XMLStreamReader xml =
        factory.createXMLStreamReader(new java.io.StringReader(DecodedText.of(bytes, file).text()));
    while (xml.hasNext()) {
      xml.next();
      if (xml.isStartElement()) {
        visitor.element(xml.getLocalName(), xml);
      }
    }
  }
}
