package org.forager.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.WholeFile;
import org.forager.core.expr.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataFileTest {
  @TempDir Path folder;

  private DataFile read(String text) {
    return read(text, "UTF-8");
  }

  private DataFile read(String text, String encoding) {
    Path file = folder.resolve("data.csv");
    WholeFile.write(file, out -> out.write(text.getBytes(Charset.forName(encoding))));
    return DataFile.read(file);
  }

  private static void refused(String code, int row, String words, Runnable action) {
    Message message = assertThrows(ForagerException.class, action::run).messages().getFirst();
    assertEquals(code, message.code(), message.text());
    assertEquals(row, message.place().line(), message.text());
    assertTrue(message.text().contains(words), message.text());
  }

  private static double[] flat(Samples samples) {
    return IntStream.range(0, samples.rows() * samples.columns())
        .mapToDouble(i -> samples.get(i / samples.columns(), i % samples.columns()))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,hare,lynx\n0,1.5,4\n1,1250,\n2,-3,6\n",
        "t;hare;lynx\r\n0;1,5;4\r\n1;1.250;NA\r\n2;-3;6",
        "t\thare\tlynx\r0\t1,5\t4\r1\t1\u00a0250\t\r2\t−3\t6\r",
        "t  hare lynx\n 0  1.5 4\n 1  1250 NA\n 2  -3 6\n",
        "sep=;\nt;hare;lynx;\n0;1.5;4;\n1;1,250;n/a;\n2;-3;6;\n;;;\n",
        "Counts, 2020\nSite,12\n\n# it's \"raw\nTime (d), HARE [g/m²], Lynx \n\n0, 1.5, 4\n1, 1.25E+03, #N/A\n2, -3, 6\nTotal,1248.5,10\n\nSource: a survey, unpublished\n",
        "t,hare,lynx\nday,g/m2,g/m2\n0,\"1,5\",4 g/m2\n1,1250,-\nt,hare,lynx\n2,-3,6\n",
        "t,hare,lynx\n,-,-\n0,1.5,4\n1,1250,\n2,-3,6\n",
        "t,hare (kg),lynx\n,kg,-\n0,1.5,4\n1,1250,\n2,-3,6\n",
        ",animals,\nt,hare,lynx\n0,1.5,4\n1,1250,\n2,-3,6\n",
        "# t hare lynx\n0 1.5 4\n1 1250 nan\n2 -3 6\n",
        "\"t\" \"hare\" \"lynx\"\n\"1\" 0 1.5 4\n\"2\" 1 1250 NA\n\"3\" 2 -3 6\n",
        "| t | hare | lynx |\n|---|---|---|\n| 0 | 1.5 | 4 |\n| 1 | 1250 | |\n| 2 | -3 | 6 |\n",
        "t,hare,lynx,notes\n0,1.5,4\n1,1250,,wet; cold\n2,-3,6\n",
        "species,t,count\nhare,0,1.5\nHare,1,1250\nhare,2,-3\nlynx,0,4\nlynx,2,6\n",
        "species,Day 0,Day 1,Day 2\nhare,1.5,1250,-3\nlynx,4,,6\n",
        "t,species,count\n0,hare,1.5\n,lynx,4\n1,hare,1250\n,lynx,NA\n2,hare,-3\n,lynx,6\n",
        "species,t,count\nhare,0,1.5\n,1,1250\n,2,-3\nlynx,0,4\n,2,6\n",
        ",Figure,t,species,seen\n1,4,0,hare,1.5\n2,4,1,hare,1250\n3,4,2,hare,-3\n4,4,0,lynx,4\n5,4,2,lynx,6\n",
        "t,0,1,2\nhare,1.5,1250,-3\nlynx,4,,6\n"
      })
  void everyFormGivesTheSameNumbers(String text) {
    DataFile data = read(text).wide(List.of("hare", "lynx"));
    assertArrayEquals(
        new double[] {0, 1.5, 1, 1250, 2, -3}, flat(data.series("hare", "").samples()));
    assertArrayEquals(new double[] {0, 4, 2, 6}, flat(data.series("lynx", "").samples()));
  }

  @Test
  void aNameIsFoundInEveryEncoding() {
    Map.of(
            "UTF-16",
            "lièvre",
            "UTF-16LE",
            "α",
            "UTF-32",
            "α",
            "windows-1252",
            "lièvre",
            "x-MacRoman",
            "lièvre",
            "windows-1251",
            "заяц",
            "windows-31j",
            "兎")
        .forEach(
            (encoding, name) ->
                assertArrayEquals(
                    new double[] {2},
                    read(
                            (encoding.equals("UTF-32") ? "\uFEFF" : "") + "t," + name + "\n1,2\n",
                            encoding)
                        .column(name)
                        .numbers(),
                    encoding));
    assertEquals(List.of("t", "заяц"), read("# encoding: koi8-r\nt,заяц\n1,2\n", "koi8-r").names());
  }

  @Test
  void randomNumbersSurviveEveryConvention() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      Locale locale = List.of(Locale.US, Locale.GERMANY, Locale.FRANCE).get(trial % 3);
      String separator = List.of(",", ";", "\t", "|").get(trial % 4);
      double[] values = random.ints(8, -9_999_999, 9_999_999).mapToDouble(i -> i / 100.0).toArray();
      StringBuilder text = new StringBuilder("t" + separator + "x\n");
      for (int i = 0; i < values.length; i++) {
        String cell = String.format(locale, trial % 5 == 0 ? "%,.2f" : "%.2f", values[i]);
        text.append(i)
            .append(separator)
            .append(cell.contains(separator) ? '"' + cell + '"' : cell)
            .append('\n');
      }
      assertArrayEquals(values, read(text.toString()).column("x").numbers(), text.toString());
    }
  }

  @Test
  void whatCouldBeReadInTwoWaysIsRefusedWithItsRow() {
    refused("data-layout", 3, "1,5", () -> read("t,x\n0,1\n1,1,5\n"));
    refused("data-layout", 2, "1,5", () -> read("t,x\n1,2,5\n2,1,5\n"));
    refused("data-layout", 3, "NA", () -> read("t,x,y\n0,1,2\n1,3\n2,4,5\n"));
    refused("data-layout", 3, "never closed", () -> read("t,x\n0,1\n1,\"2\n2,3\n"));
    refused(
        "data-ambiguous",
        3,
        "1234 or 1.234",
        () -> read("t;x\n0;900\n1;1,234\n").column("x").numbers());
    refused("data-ambiguous", 0, "'Hare'", () -> read("t,Hare,HARE\n0,1,2\n").column("hare"));
    refused(
        "data-ambiguous", 0, "'nP' or 'Np'", () -> read("t,NP\n0,1\n").match(List.of("nP", "Np")));
    refused(
        "data-ambiguous",
        2,
        "month first",
        () -> read("date,x\n01/02/2024,1\n03/02/2024,2\n").times(null));
    refused("data-ambiguous", 3, "row 2", () -> read("t,x\n0,1\n0,2\n").series("x", ""));
    refused(
        "data-number",
        2,
        "about 4",
        () -> read("t,x\n0,about 4\n1,5\n2,6\n").column("x").numbers());
    refused(
        "data-number",
        4,
        "#DIV/0!",
        () -> read("x,t\n1,0\n2,1\n#DIV/0!,2\n").column("x").numbers());
    refused("data-time", 0, "'year' or 'week'", () -> read("year,week,x\n2000,1,3\n").times(null));
    refused("data-column", 0, "Did you mean 'hare'", () -> read("t,hare\n0,1\n").column("haer"));
    refused("data-empty", 0, "no row", () -> read("t,x\n"));
    refused("not-text", 0, "not a text", () -> read("\0\0\0\0\1\2\3\4\0\0\0\0"));
    assertArrayEquals(
        new double[] {1.234}, read("# decimal comma\nt;x\n1;1,234\n").column("x").numbers());
  }

  @Test
  void oneCommaDoesNotTurnPointsIntoThousands() {
    refused(
        "data-ambiguous",
        2,
        "1.25 or 1250",
        () -> read("t,x\n0,1.250\n1,2.375\n2,\"1,5\"\n").column("x").numbers());
  }

  @Test
  void aDamagedFileGivesNumbersOrAMessage() {
    Random random = new Random(3);
    List<String> scraps =
        List.of(
            ",",
            ";",
            "\t",
            "\n",
            "\"",
            " ",
            "#",
            "NA",
            "1",
            "1,5",
            "t",
            "hare",
            "(",
            "[",
            "2024-01-31",
            "Total",
            "-",
            "");
    int read = 0;
    for (int trial = 0; trial < 1000; trial++) {
      StringBuilder text =
          new StringBuilder(
              trial % 2 == 0 ? "t,hare\n0,1\n1,2\n" : "t;who;n\n0;hare;1\n1;hare;2\n");
      for (int edit = trial % 7; edit >= 0; edit--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(at, at + random.nextInt(5), scraps.get(random.nextInt(scraps.size())));
      }
      List<String> two = List.of("1", "2");
      List<Function<DataFile, Samples>> uses =
          List.of(
              data -> data.series("hare", "day").samples(),
              data -> data.table(two, two),
              data -> data.table(two, List.of()));
      try {
        assertTrue(
            Arrays.stream(flat(uses.get(trial % 3).apply(read(text.toString()))))
                .allMatch(Double::isFinite),
            text.toString());
        read++;
      } catch (ForagerException e) {
        assertTrue(e.messages().getFirst().code().startsWith("data-"), text.toString());
      }
    }
    assertTrue(read > 20);
  }

  @Test
  void namesThatDifferInCaseStayApart() {
    assertEquals(Set.of("R"), read("t,R\n0,1\n").match(List.of("r", "R")).keySet());
  }

  @Test
  void unitsAreToldFromMembersOfSets() {
    DataFile data = read("t,N[topi],N[3] (g m⁻²),mass[kg]\n0,1,2,3\n");
    assertEquals(List.of("t", "N[topi]", "N[3]", "mass"), data.names());
    assertEquals(
        List.of("", "", "g m⁻²", "kg"), data.columns().stream().map(DataColumn::unit).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-02-27;2024-03-01",
        "27/02/2024;01/03/2024",
        "2/27/24;3/1/24",
        "27.2.2024;1.3.2024",
        "27-Feb-24;1-Mar-24",
        "Feb 27, 2024;March 1st, 2024",
        "20240227;20240301",
        "45349;45352",
        "2024/02/27 12:00 AM;2024/03/01 00:00"
      })
  void datesCountDaysFromTheEarliest(String pair) {
    RowTimes times = read("Date;x\n" + pair.replace(";", ";1\n") + ";2\n").times(null);
    assertEquals("2024-02-27", times.origin());
    assertArrayEquals(new double[] {0, 72}, times.in("h"));
  }

  @Test
  void clocksZonesAndYearsAreTimes() {
    assertArrayEquals(
        new double[] {0, 1},
        read("when,x\n2024-01-01T12:00Z,1\n2024-01-01T14:00+01:00,2\n").times(null).in("h"),
        1e-12);
    assertArrayEquals(
        new double[] {0, 90},
        read("Date,Time,x\n2024-01-01,12:00,1\n2024-01-01,13:30,2\n").times(null).in("min"),
        1e-9);
    assertArrayEquals(
        new double[] {0, 5, 24, 7},
        flat(read("Year,rain\n1902,7\n1901,NA\n1900,5\n").series("rain", "month").samples()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2,3\n4,5,6",
        ",x,y,z\na,1,2,3\nb,4,5,6",
        "who,Z,X,Y\nB,6,4,5\nA,3,1,2\nc,0,0,0",
        "food,a,b\nx,1,4\ny,2,5\nz,3,6",
        "x,y,z\n1,2,3\n4,5,6",
        "a,1,2,3\nb,4,5,6",
        "j,i,v\nx,a,1\nx,b,4\ny,a,2\ny,b,5\nz,a,3\nz,b,6"
      })
  void tablesFollowTheirLabels(String text) {
    assertArrayEquals(
        new double[] {1, 2, 3, 4, 5, 6},
        flat(read(text).table(List.of("a", "b"), List.of("x", "y", "z"))));
  }

  @Test
  void numberedSetsAndSingleIndices() {
    List<String> two = List.of("1", "2");
    for (String text :
        List.of(
            "5,6\n7,8",
            ",1,2\n1,5,6\n2,7,8",
            "i,1,2\n2,7,8\n1,5,6",
            "V1,V2\n5,6\n7,8",
            "1,1,5\n1,2,6\n2,1,7\n2,2,8")) {
      assertArrayEquals(new double[] {5, 6, 7, 8}, flat(read(text).table(two, two)), text);
    }
    for (String text : List.of("5\n6", "w\n5\n6", "who,w\nb,6\na,5", "b,a\n6,5")) {
      assertArrayEquals(
          new double[] {5, 6}, flat(read(text).table(List.of("a", "b"), List.of())), text);
    }
    refused("data-table", 0, "3 rows", () -> read("5,6\n7,8\n9,9").table(two, two));
    refused(
        "data-table",
        0,
        "no row for 'topi'",
        () -> read("who,w\ntopy,6\ngnu,5").table(List.of("topi", "gnu"), List.of()));
  }

  @Test
  void aWorkbookGivesItsStoredNumbersAndDates() {
    Map<String, String> parts =
        Map.of(
            "xl/workbook.xml",
                "<workbook xmlns:r='r'><workbookPr date1904='1'/><sheets><sheet name='Notes' r:id='a'/><sheet name='Counts' r:id='b'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
                "<R><Relationship Id='a' Target='1.xml'/><Relationship Id='b' Target='/xl/2.xml'/></R>",
            "xl/sharedStrings.xml",
                "<sst><si><t>date</t></si><si><r><t>ha</t></r><r><t>re</t></r></si></sst>",
            "xl/styles.xml",
                "<s><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></s>",
            "xl/1.xml", "<w><row><c t='inlineStr'><is><t>Read me</t></is></c></row></w>",
            "xl/2.xml",
                "<w><row r='2'><c r='B2' t='s'><v>0</v></c><c r='C2' t='s'><v>1</v></c></row>"
                    + "<row r='3'><c r='B3' s='1'><v>366</v></c><c r='C3'><f>1+0.234</f><v>1.234</v></c></row>"
                    + "<row r='4'><c r='B4' s='1'><v>368.5</v></c><c r='C4' t='str'><v>2,5</v></c></row></w>");
    Path file = folder.resolve("book.xlsx");
    WholeFile.write(
        file,
        out -> {
          ZipOutputStream zip = new ZipOutputStream(out);
          for (Map.Entry<String, String> part : parts.entrySet()) {
            zip.putNextEntry(new ZipEntry(part.getKey()));
            zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
          }
          zip.finish();
        });
    assertEquals("1905-01-01", DataFile.read(file).times(null).origin());
    assertArrayEquals(
        new double[] {0, 1.234, 2.5, 2.5},
        flat(DataFile.read(folder.resolve("book.xlsx#Counts")).series("hare", "day").samples()));
    refused("data-format", 0, "'Counts'", () -> DataFile.read(folder.resolve("book.xlsx#Count")));
  }

  @Test
  void theLynxAndHareFileReadsAsItIs() {
    String given = System.getenv("FORAGER_LYNX_HARE");
    org.junit.jupiter.api.Assumptions.assumeTrue(given != null);
    Path path = Path.of(given);
    DataFile data = DataFile.read(Files.isDirectory(path) ? path.resolve("lynx-hare.csv") : path);
    assertEquals(21, data.rows());
    assertEquals("1900", data.times(null).origin());
    assertEquals(47.2, data.column("hare").numbers()[1]);
  }
}
