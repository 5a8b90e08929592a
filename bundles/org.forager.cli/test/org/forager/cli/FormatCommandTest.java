package org.forager.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatCommandTest {
  private static final String UNTIDY = "model  Forêt\r\nlet a=1+2 // é\r\n";
  private static final String TIDY = "model Forêt\r\nlet a = 1 + 2  // é\r\n";

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private int run(String input, String... args) {
    InputStream in = new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8));
    return Main.run(List.of(args), new Console(in, out, err));
  }

  @Test
  void checksAndThenFormatsInTheFilesOwnEncoding(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("m.crm"), UNTIDY, StandardCharsets.ISO_8859_1);
    assertEquals(1, run("", "fmt", "--check", folder.toString()));
    assertTrue(out.toString(StandardCharsets.UTF_8).contains("m.crm: not formatted"));
    assertEquals(UNTIDY, Files.readString(file, StandardCharsets.ISO_8859_1));
    assertEquals(0, run("", "fmt", file.toString()));
    assertEquals(TIDY, Files.readString(file, StandardCharsets.ISO_8859_1));
    assertEquals(0, run("", "fmt", "--check", file.toString()));
  }

  @Test
  void leavesABrokenFileAloneAndGoesOn(@TempDir Path folder) throws IOException {
    Path broken = Files.writeString(folder.resolve("a.crm"), "model A\nlet  a = (1");
    Path other = Files.writeString(folder.resolve("b.crm"), UNTIDY);
    assertEquals(1, run("", "fmt", broken.toString(), "missing.crm", other.toString()));
    assertTrue(err.toString(StandardCharsets.UTF_8).contains("a.crm:2:"));
    assertEquals("model A\nlet  a = (1", Files.readString(broken));
    assertEquals(TIDY, Files.readString(other));
  }

  @Test
  void formatsStandardInput() {
    assertEquals(0, run(UNTIDY, "fmt", "-"));
    assertEquals(TIDY, out.toString(StandardCharsets.UTF_8));
  }
}
