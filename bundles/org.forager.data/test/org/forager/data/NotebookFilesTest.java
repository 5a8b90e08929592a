package org.forager.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.WholeFile;
import org.forager.core.expr.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Times, blocks of rows and workbooks, as field notebooks have them. */
class NotebookFilesTest {
  private static final Path WORKBOOKS =
      Path.of(
          System.getProperty("forager.root"),
          "bundles/org.forager.data/test/org/forager/data/workbooks");

  @TempDir Path folder;

  private DataFile read(String text) {
    Path file = folder.resolve("data.csv");
    WholeFile.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    return DataFile.read(file);
  }

  private void assertDays(String text, double... days) {
    assertArrayEquals(days, read(text).times(null).in("day"), 1e-9, text);
  }

  private static void assertRefused(String words, Runnable action) {
    String message = assertThrows(ForagerException.class, action::run).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void datesOverSeveralColumns() {
    assertDays("year,month,day,x\n2024,3,30,1\n2024,4,2,2\n2024,5,6,3\n", 0, 3, 37);
    assertDays("Day,Month,Year,x\n28,Feb,2024,1\n1,March,2024,2\n", 0, 2);
    assertDays("year,doy,x\n2023,100,1\n2023,200,2\n2024,100,3\n", 0, 100, 365);
    assertDays("year,month,day,hour,minute,x\n2024,1,1,6,0,1\n2024,1,2,7,30,2\n", 0, 25.5 / 24);
    assertDays("year,month,day,time,x\n2024,1,1,06:00,1\n2024,1,2,18:00,2\n", 0, 1.5);
    assertDays("date,hour,x\n2024-01-01,6,1\n2024-01-01,18,2\n", 0, 0.5);
    assertDays("day,hour,x\n0,6,1\n1,12,2\n", 0.25, 1.5);
    assertDays("day,time,x\n0,6:00:00,1\n1,12:00:00,2\n", 0.25, 1.5);
    RowTimes months = read("year,month,x\n2023,11,1\n2024,2,2\n").times(null);
    assertArrayEquals(new double[] {10, 13}, months.since("2023-01", "origin").in("month"));
    assertRefused(
        "row 3, column 'day', '30'",
        () -> read("year,month,day,x\n2024,2,3,1\n2024,2,30,2\n").times(null));
  }

  @Test
  void labelledTimes() {
    assertDays("time,x\nDay 0,1\nday3,2\nD7,3\n36 h,4\nWeek 2,5\n", 0, 3, 7, 1.5, 14);
    assertDays("visit,x\nDay 2,1\nDay 4,2\n", 2, 4);
    assertDays("time (hours after feeding),x\n12,1\n", 0.5);
    assertDays("time (10^3 h),x\n0.048,1\n", 2);
    assertTrue(
        read("time (fortnights),x\n1,1\n").times(null).notes().toString().contains("fortnights"));
    assertRefused("row 2, column 'time', 'T1'", () -> read("time,x\nT1,1\nT2,2\n").times(null));
    assertRefused(
        "row 4, column 'time', 'end'", () -> read("time,x\nDay 1,1\nDay 2,2\nend,3\n").times(null));
  }

  @Test
  void blanksRepeatOnlyInBlocks() {
    assertDays("day,x\n0,1\n,2\n3,3\n,4\n", 0, 0, 3, 3);
    assertRefused("Row 3 has no time", () -> read("day,x\n0,1\n,2\n2,3\n3,4\n").times(null));
    DataFile merged = DataFile.read(WORKBOOKS.resolve("merged-day-cells.xlsx"));
    assertArrayEquals(new double[] {0, 0, 3, 3}, merged.times(null).values());
  }

  @Test
  void rowsAreChosen() {
    DataFile data =
        read(
            "site,date,n,x\nA,2024-01-01,1,1\n,2024-01-02,2,2\n\"B, wet\",2024-01-01,1.0,3\n,2024-01-03,3,4\nC,2024-01-05,1,5\n");
    assertArrayEquals(new double[] {1, 2}, data.where("site=a").column("x").numbers());
    assertArrayEquals(
        new double[] {3, 5}, data.where("site=\"B, wet\",C,n=1").column("x").numbers());
    assertArrayEquals(
        new double[] {2, 4}, data.where("site!=C, date>=2024-01-02").column("x").numbers());
    assertEquals(5, data.where("n>2").column("x").place(0).line());
    assertRefused("It holds 'A', 'B, wet', 'C'", () -> data.where("site=D"));
    assertRefused("No row passes", () -> data.where("site=C,n=2"));
  }

  @Test
  void unitsOutsideBrackets() {
    for (String header :
        List.of("algae (cells/ml) x 10^6", "\"algae, 10^6 cells/ml\"", "algae (10^6) (cells/ml)")) {
      assertEquals(
          2e6,
          read("t," + header + "\n0,2\n")
              .column("algae")
              .numbersIn("cells/mL", new ArrayList<>())[0],
          header);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"pct", "durh", "mmss", "dur", "durlate", "pad", "cr", "rel", "stored", "z64"})
  void workbooksGiveWhatTheyShow(String name) {
    Samples y = DataFile.read(WORKBOOKS.resolve(name + ".xlsx")).series("y", "h").samples();
    assertEquals(24, y.interpolate(24), 1e-9);
    assertEquals(36, y.interpolate(36), 1e-9);
  }
}
