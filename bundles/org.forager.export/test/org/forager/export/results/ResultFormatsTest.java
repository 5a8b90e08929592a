package org.forager.export.results;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.junit.jupiter.api.Test;

class ResultFormatsTest {
  private static final Table TABLE =
      Table.builder("rates", Table.Column.named("invader", "c[1,2]", "stable"))
          .row("=SUM(A1)", 0.1 + 0.2, true)
          .row("say \"hi\"", -1e-100, null)
          .row("", Double.NaN, false)
          .build();

  @Test
  void csvQuotesTextAndKeepsFormulasInert() {
    assertEquals(
        """
        invader,"c[1,2]",stable
        '=SUM(A1),0.30000000000000004,true
        "say ""hi\""",-1e-100,
        ,NaN,false
        """,
        ResultFormats.csv(TABLE));
  }

  @Test
  void csvNumbersReadBackExactly() {
    Random random = new Random(1);
    double[] values =
        random.doubles(500).map(u -> Math.scalb(u - 0.5, random.nextInt(200) - 100)).toArray();
    Table table = Table.ofColumns("x", Table.Column.named("x"), new double[][] {values});
    assertArrayEquals(
        values,
        ResultFormats.csv(table).lines().skip(1).mapToDouble(Double::parseDouble).toArray());
  }

  @Test
  void jsonGivesEachColumnsUnit() throws IOException {
    Table table =
        Table.builder("series", List.of(new Table.Column("t", "day"), new Table.Column("x", "")))
            .build();
    StringWriter out = new StringWriter();
    ResultFormats.json(Result.builder().table(table).build(), out);
    assertEquals(
        JsonParser.parseString("{series: {t: 'day', x: ''}}"),
        JsonParser.parseString(out.toString()).getAsJsonObject().get("units"));
  }

  @Test
  void jsonHasSummaryTablesAndNotes() throws IOException {
    StringWriter out = new StringWriter();
    ResultFormats.json(Result.builder().summary("sse", 2).table(TABLE).note("a\nb").build(), out);
    JsonObject json = JsonParser.parseString(out.toString()).getAsJsonObject();
    assertEquals(Set.of("summary", "tables", "units", "notes"), json.keySet());
    assertEquals(2, json.getAsJsonObject("summary").get("sse").getAsDouble());
    var rows = json.getAsJsonObject("tables").getAsJsonArray("rates");
    assertEquals(-1e-100, rows.get(1).getAsJsonObject().get("c[1,2]").getAsDouble());
    assertTrue(rows.get(1).getAsJsonObject().get("stable").isJsonNull());
    assertTrue(rows.get(2).getAsJsonObject().get("c[1,2]").isJsonNull());
    assertEquals("a\nb", json.getAsJsonArray("notes").get(0).getAsString());
  }

  @Test
  void textShortensALongTableAndSaysSo() {
    double[][] values = {IntStream.range(0, 1000).asDoubleStream().toArray()};
    Table table = Table.ofColumns("series", Table.Column.named("t"), values);
    String text = ResultFormats.text(Result.builder().verdict("It grows.").table(table).build());
    assertTrue(text.startsWith("It grows.\n\nseries\n"), text);
    assertTrue(text.contains("999\n  1000 rows"), text);
    assertEquals(1001, ResultFormats.text(table).lines().count());
  }
}
