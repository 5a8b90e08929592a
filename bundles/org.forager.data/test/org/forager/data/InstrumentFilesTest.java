package org.forager.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Map;
import org.forager.core.ForagerException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Elapsed times, summary rows and units, as instruments and spreadsheets leave them. */
class InstrumentFilesTest {
  @TempDir Path folder;

  private DataFile read(String text) throws IOException {
    return DataFile.read(Files.writeString(folder.resolve("data.csv"), text));
  }

  @Test
  void elapsedTimes() throws IOException {
    assertArrayEquals(
        new double[] {0, 90.5, 2175},
        read("Time,od\n0:00:00,1\n1:30:30,2\n36:15:00,3\n").times(null).in("min"),
        1e-9);
    assertArrayEquals(
        new double[] {1.5}, read("time (min),od\n1:30,2\n").times(null).in("min"), 1e-9);
    assertArrayEquals(new double[] {90}, read("time (h),od\n1:30,2\n").times(null).in("min"), 1e-9);
    assertThrows(ForagerException.class, () -> read("time,od\n1:30,2\n").times(null));
  }

  @Test
  void statisticsAndRowsOfGapsAreNotData() throws IOException {
    assertArrayEquals(
        new double[] {0, 1, 2},
        read("t,x\n0,5\n1,6\nNA,NA\n2,7\nMean,6\nSD,1\n").times(null).values());
    assertEquals(2, read("nutrient,x\nP,5\nN,6\n").rows());
  }

  @Test
  void unitsAreConvertedOrRefused() throws IOException {
    Map<String, Double> factors =
        Map.of(
            "g/m²",
            1.0,
            "g m-2",
            1.0,
            "kg/ha",
            0.1,
            "mg cm⁻²",
            10.0,
            "t per ha",
            100.0,
            "biomass",
            1.0);
    for (Map.Entry<String, Double> unit : factors.entrySet()) {
      assertEquals(
          unit.getValue(),
          read("t,x (" + unit.getKey() + ")\n0,1\n")
              .column("x")
              .numbersIn("g/m^2", new ArrayList<>())[0],
          1e-12,
          unit.getKey());
    }
    assertThrows(
        ForagerException.class,
        () -> read("t,x (mg/mL)\n0,1\n").column("x").numbersIn("ind/L", new ArrayList<>()));
    assertThrows(
        ForagerException.class,
        () -> read("t,x (kg N)\n0,1\n").column("x").numbersIn("gC", new ArrayList<>()));
  }
}
