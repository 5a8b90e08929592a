package org.forager.acceptance.equations;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.forager.presentation.report.AnalysisEntry;
import org.forager.presentation.report.HtmlReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A report holds all that is needed to repeat it, and no other file. */
class ReportTest {
  private static final String MODEL =
      """
      model Tank
      import "lib/rules.crm"
      function unused(s) = series("private.csv", "r", s)
      parameter k = 1 in 0.1 .. 5
      state x starts 0
      x' = k * rain(t)
      analysis tuned = fit(data: "seen.csv", estimate: [k])
      """;

  @Test
  void itCanBeRepeatedFromThePageAlone(@TempDir Path first, @TempDir Path second)
      throws IOException {
    Path lib = Files.createDirectory(first.resolve("lib"));
    Files.writeString(lib.resolve("rules.crm"), "// </pre><script>\nimport \"deep.crm\"");
    Files.writeString(lib.resolve("deep.crm"), "function rain(s) = series(\"rain.csv\", \"r\", s)");
    Files.writeString(lib.resolve("rain.csv"), "time,r\r\n0,0\r\n4,4\r\n");
    Files.writeString(first.resolve("seen.csv"), "time,x\n1,1\n2,4\n3,9\n");
    Files.writeString(first.resolve("private.csv"), "time,r\n0,0\n4,4\n");
    Path file = Files.writeString(first.resolve("tank.crm"), MODEL);
    Model model = Forager.load(file);
    HtmlReport report = new HtmlReport(model, file, MODEL, Map.of());
    report.add(
        AnalysisEntry.of(
            model.system().analyses().getFirst(), model, Map.of(), first, Context.standard()));
    String page = report.html();
    assertFalse(page.contains("<script") || page.contains(lib.toString()));
    assertTrue(page.contains("&lt;/pre&gt;&lt;script&gt;"));

    List<String> names = new ArrayList<>();
    Matcher saved = Pattern.compile("<h3>([^<]*)</h3>\n<p><a download[^,]*,([^\"]*)").matcher(page);
    Files.createDirectory(second.resolve("lib"));
    while (saved.find()) {
      names.add(saved.group(1));
      Path copy =
          Files.write(second.resolve(saved.group(1)), Base64.getDecoder().decode(saved.group(2)));
      assertEquals(-1, Files.mismatch(copy, first.resolve(saved.group(1))));
    }
    assertEquals(List.of("lib/rules.crm", "lib/deep.crm", "lib/rain.csv", "seen.csv"), names);
    Model again = Forager.load(Files.writeString(second.resolve("tank.crm"), MODEL));
    Table series = Forager.analyse(again, "simulate", "until=4").table("series");
    assertEquals(4 * 4 / 2.0, series.number(series.rows() - 1, "x"), 1e-6);
  }
}
