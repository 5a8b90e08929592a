package org.forager.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.Spelling;
import org.forager.core.expr.Samples;
import org.forager.core.units.Unit;
import org.forager.core.units.UnitPhrase;
import org.jspecify.annotations.Nullable;

/**
 * A table of data as a person saved it: delimited text or an .xlsx workbook. Whatever could be read
 * in two ways is refused with its row and its cause. Immutable.
 */
public final class DataFile {
  /** The largest file, in bytes. Reading takes about four times as much memory. */
  private static final int LIMIT = 250_000_000;

  private static final Pattern WITH_SHEET = Pattern.compile("(?i)(.+\\.xls[xm])#(.+)");

  private final FileContext source;
  private final List<DataColumn> columns;
  private final boolean headed;
  private final List<String> notes;

  /** A measured driver: rows of increasing time and value, with the unit of the values. */
  public record Series(Samples samples, String unit, List<String> notes) {
    /**
     * The unit in a model's terms; null if there is none or, with a note, if the model lacks it.
     *
     * @param declared the model's unit of a name, or null
     */
    public @Nullable Unit unitIn(Function<String, @Nullable Unit> declared, Consumer<String> note) {
      Unit found = unit.isEmpty() ? null : UnitPhrase.read(unit).in(declared);
      if (found == null && !unit.isEmpty()) {
        note.accept(
            "The unit '"
                + unit
                + "' is not one that the model knows, so the numbers are used as they stand,"
                + " unconverted. Declare its words, as in 'unit cells' or 'unit degC', or take it out of the header.");
      }
      return found;
    }
  }

  DataFile(FileContext source, List<DataColumn> columns, boolean headed, List<String> notes) {
    this.source = source;
    this.columns = List.copyOf(columns);
    this.headed = headed;
    this.notes = List.copyOf(notes);
  }

  /** Reads a file; {@code book.xlsx#Counts} is the sheet Counts of a workbook. */
  public static DataFile read(Path file) {
    return read(file, done -> {});
  }

  /** As {@link #read(Path)}, telling the share that is done; {@code progress} may throw to stop. */
  public static DataFile read(Path file, DoubleConsumer progress) {
    Matcher withSheet = WITH_SHEET.matcher(String.valueOf(file.getFileName()));
    boolean sheetNamed = withSheet.matches() && !Files.exists(file);
    Path path = sheetNamed ? file.resolveSibling(withSheet.group(1)) : file;
    String name = path.toString();
    List<String> notes = new ArrayList<>();
    DecodedText decoded = text(path);
    if (decoded == null) {
      return of(
          Workbook.read(path, sheetNamed ? withSheet.group(2) : "", notes), name, false, notes);
    }
    return of(DelimitedText.split(decoded.text(), name, progress), name, decoded.guessed(), notes);
  }

  /** Null for a workbook. */
  private static @Nullable DecodedText text(Path file) {
    byte[] bytes = TextFiles.bytes(file, LIMIT);
    if (DecodedText.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw ForagerException.model(
          "data-format",
          "This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV.",
          Place.of(file.toString()));
    }
    return DecodedText.startsWith(bytes, 'P', 'K', 3, 4)
        ? null
        : DecodedText.of(bytes, file.toString());
  }

  private static DataFile of(RawSheet sheet, String file, boolean guessed, List<String> notes) {
    FileContext source = FileContext.of(sheet, file, guessed);
    TableLayout layout = new TableLayout(sheet, source, notes);
    List<DataColumn> columns =
        layout.hasHeader() ? RepeatedCells.filled(layout.columns(), notes) : layout.columns();
    return new DataFile(source, columns, layout.hasHeader(), notes);
  }

  public int rows() {
    return columns.getFirst().cells().size();
  }

  public List<DataColumn> columns() {
    return columns;
  }

  /** The names of the columns that have one. */
  public List<String> names() {
    return columns.stream().map(DataColumn::name).filter(name -> !name.isEmpty()).toList();
  }

  /** What the user should be told about how the file was read. */
  public List<String> notes() {
    return notes;
  }

  /**
   * The column of that name, or else the one that differs only in letter case, spaces or
   * underscores.
   *
   * @throws ForagerException if two columns fit equally well
   */
  public Optional<DataColumn> find(String name) {
    List<Integer> found = source.matches(name, columns.stream().map(DataColumn::name).toList());
    if (found.size() != 1) {
      List<Integer> whole =
          source.matches(name, columns.stream().map(column -> column.heading().text()).toList());
      found = whole.isEmpty() ? found : whole;
    }
    if (found.size() > 1) {
      String both =
          found.stream()
              .map(
                  i ->
                      "'"
                          + columns.get(i).heading().text()
                          + "' (column "
                          + columns.get(i).cells().getFirst().column()
                          + ")")
              .collect(Collectors.joining(" or "));
      throw source.fault(
          "data-ambiguous", "'" + name + "' could be " + both + ". Give them different names.");
    }
    return found.stream().findFirst().map(columns::get);
  }

  /** As {@link #find}, but refuses a name that no column has. */
  public DataColumn column(String name) {
    return find(name)
        .orElseThrow(
            () ->
                source.fault(
                    "data-column",
                    "There is no column '"
                        + name
                        + "'."
                        + (headed
                            ? Spelling.hint(name, names())
                            : " The file has no header row to name its columns.")));
  }

  /**
   * Pairs names with columns. A column that is exactly one of the names is never given to another,
   * so {@code r} and {@code R} stay apart. Names without a column are left out.
   */
  public Map<String, DataColumn> match(Collection<String> wanted) {
    Set<String> all = new HashSet<>(wanted);
    Set<String> keys =
        columns.stream()
            .flatMap(column -> Stream.of(column.name(), column.heading().text()))
            .map(FileContext::key)
            .collect(Collectors.toSet());
    Map<String, DataColumn> matched = new LinkedHashMap<>();
    for (String name : new LinkedHashSet<>(wanted)) {
      if (!source.guessed() && !keys.contains(FileContext.key(name))) {
        continue;
      }
      DataColumn column = find(name).orElse(null);
      if (column != null && (column.name().equals(name) || !all.contains(column.name()))) {
        matched.forEach(
            (other, taken) -> {
              if (taken.equals(column)) {
                throw source.fault(
                    "data-ambiguous",
                    "The column '"
                        + column.name()
                        + "' could be '"
                        + other
                        + "' or '"
                        + name
                        + "'. Spell its header as the model does.");
              }
            });
        matched.put(name, column);
      }
    }
    return matched;
  }

  /**
   * The same data with a column for each thing measured. If the file has those names in the cells
   * of a column (long layout), or at the start of its rows, it is turned; otherwise it is as it
   * was.
   *
   * @param wanted every name that the caller knows, conditions and a named time column included
   */
  public DataFile wide(Collection<String> wanted) {
    return wide(wanted, null);
  }

  /**
   * As {@link #wide(Collection)}, with the column that holds a long table's numbers named. A long
   * table keeps its rows, so each has a value in only one of the new columns.
   */
  public DataFile wide(Collection<String> wanted, @Nullable String values) {
    return Reshaping.wide(this, wanted, values);
  }

  /**
   * The same with the blank cells of these columns filled from above, where that is plainly meant.
   * Names without a column are passed over.
   */
  public DataFile filledDown(Collection<String> names) {
    Collection<DataColumn> chosen = match(names).values();
    List<String> told = new ArrayList<>(notes);
    return new DataFile(
        source,
        columns.stream()
            .map(column -> chosen.contains(column) ? column.filledDown(told) : column)
            .toList(),
        headed,
        told);
  }

  /** The rows that pass {@link RowFilter}'s tests. */
  public DataFile where(String tests) {
    List<String> told = new ArrayList<>(notes);
    int[] kept = RowFilter.rows(this, tests, told);
    return new DataFile(
        source, columns.stream().map(column -> column.rows(kept)).toList(), headed, told);
  }

  /** Whether a column's name says that it tells replicates apart. */
  public static boolean namesReplicates(DataColumn column) {
    return FileContext.key(column.name())
        .matches("rep(l|licates?)?(no|id)?|plot|block|tank|flask|jar|tube|id");
  }

  /**
   * The times of the rows.
   *
   * @param column the name of the time column; if null, the one that is plainly time
   */
  public RowTimes times(@Nullable String column) {
    return column != null
        ? TimeColumns.read(this, column(column))
        : plainTimes()
            .orElseThrow(
                () ->
                    source.fault(
                        "data-time",
                        "No column is plainly time. Call it 'time', or say which it is. The columns are: "
                            + String.join(", ", names())
                            + "."));
  }

  /** The times of the rows, if some column is plainly time. */
  public Optional<RowTimes> plainTimes() {
    return TimeColumns.find(this, null);
  }

  /**
   * One column along time, in wide or long layout, without its gaps.
   *
   * @param timeUnit the model's unit of time, or an empty string
   */
  public Series series(String column, String timeUnit) {
    return Drivers.read(wide(List.of(column)), column, timeUnit);
  }

  /**
   * A table with a row for each member of one set and a column for each member of another, in the
   * order given. The file may be a bare matrix, a labelled one or a long list of pairs.
   *
   * @param columnMembers empty for a table with one index, which then has one column
   */
  public Samples table(List<String> rowMembers, List<String> columnMembers) {
    return new Samples(source.file(), new Matrices(this).read(rowMembers, columnMembers));
  }

  FileContext source() {
    return source;
  }

  DataFile withColumns(List<DataColumn> others) {
    return new DataFile(source, others, headed, notes);
  }

  /** Whether a header names the columns. */
  public boolean headed() {
    return headed;
  }
}
