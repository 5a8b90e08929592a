package org.forager.presentation.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.charts.Captions;
import org.forager.charts.ChartFiles;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Version;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.core.system.Declaration;
import org.forager.core.system.Event;
import org.forager.core.system.Symbol;
import org.forager.export.results.ResultFormats;
import org.forager.presentation.Markup;
import org.forager.presentation.diagram.FoodWebDiagram;
import org.forager.presentation.diagram.SvgDiagramCanvas;
import org.forager.presentation.equations.Equation;
import org.forager.presentation.equations.EquationGroup;
import org.forager.presentation.equations.EquationGroups;
import org.forager.presentation.equations.ValueRow;

/**
 * One web page that needs no other file: a model, its results, and how to repeat them. It can be
 * given results one by one, so that their tables need not all be kept.
 */
public final class HtmlReport {
  private static final int WHOLE_ROWS = 40;
  private static final int END_ROWS = 8;
  private static final int COLUMNS = 16;

  private final Model model;
  private final Path file;
  private final String text;
  private final Map<String, String> common;
  private final Attachments attachments;
  private final SvgFormulas maths = new SvgFormulas();
  private final StringBuilder verdicts = new StringBuilder();
  private final StringBuilder results = new StringBuilder();
  private final StringBuilder methods = new StringBuilder();
  private int count;

  /**
   * Begins a report.
   *
   * @param model with the scenario and the settings of {@code common}
   * @param text what the model was read from
   * @param common the options that every analysis was given
   */
  public HtmlReport(Model model, Path file, String text, Map<String, String> common) {
    this.model = model;
    this.file = file;
    this.text = text;
    this.common = common;
    attachments = new Attachments(file, text);
  }

  public void add(AnalysisEntry finding) {
    attachments.add(finding);
    Result result = finding.result();
    ForagerException failure = finding.failure();
    String name = Markup.text(finding.name());
    String verdict = result == null ? "It could not be run." : Markup.text(result.verdict());
    String id = "result" + ++count;
    verdicts.append(
        row(
            "td",
            "<a href=\"#" + id + "\">" + name + "</a>",
            (failure == null ? "" : "<b class=\"bad\">Failed.</b> ") + verdict));
    results.append(
        "<section id=\""
            + id
            + "\"><h3>"
            + name
            + " <small>"
            + Markup.text(finding.analysis().kind())
            + "</small></h3>\n");
    results.append(paragraphs(finding.analysis().symbol().documentation()));
    results.append("<p class=\"verdict\">" + verdict + "</p>\n");
    if (failure != null) {
      failure
          .messages()
          .forEach(
              message ->
                  results.append(
                      "<p class=\"fault\">"
                          + (message.place().line() > 0
                              ? "Line " + message.place().line() + ": "
                              : "")
                          + Markup.text(message.text() + " [" + message.code() + "]")
                          + "</p>\n"));
    }
    if (result != null) {
      result
          .charts()
          .forEach(chart -> results.append("<figure>" + ChartFiles.svg(chart) + "</figure>\n"));
      result.tables().stream()
          .filter(table -> table.rows() > 0)
          .forEach(table -> results.append(table(table, table.equals(result.tables().getFirst()))));
      result
          .summary()
          .forEach(
              (key, value) ->
                  results.append(
                      "<span class=\"fact\">"
                          + Markup.text(key + ": " + ResultFormats.cell(value))
                          + "</span>\n"));
      result
          .notes()
          .forEach(note -> results.append("<p class=\"note\">" + Markup.text(note) + "</p>\n"));
    }
    results.append("</section>\n");
    Accuracy accuracy = finding.accuracy();
    Object used = result == null ? null : result.summary().get("solver");
    Double atol = accuracy.atol();
    methods.append(
        row(
            "td",
            name,
            "<code>"
                + Markup.text(command(finding.analysis().kind(), finding.options()))
                + "</code>",
            Markup.text(used == null ? accuracy.solver() : used.toString()),
            Numbers.exact(accuracy.rtol()),
            atol == null ? "auto" : Numbers.exact(atol)));
  }

  public String html() {
    Symbol symbol = model.system().symbol();
    String body =
        "<h1>"
            + Markup.text(symbol.name())
            + "</h1>\n<nav><a href=\"#diagram\">Diagram</a> <a href=\"#equations\">Equations</a> <a href=\"#values\">Values</a> "
            + (count == 0 ? "" : "<a href=\"#results\">Results</a> ")
            + "<a href=\"#repeat\">To repeat this</a></nav>\n"
            + paragraphs(symbol.documentation())
            + (common.isEmpty()
                ? ""
                : "<p class=\"verdict\">Run with <code>"
                    + Markup.text(options(common))
                    + "</code></p>\n")
            + (count == 0
                ? ""
                : "<table class=\"verdicts\">"
                    + row("th", "Analysis", "Verdict")
                    + verdicts
                    + "</table>\n")
            + "<h2 id=\"diagram\">Diagram</h2>\n"
            + diagram()
            + "<h2 id=\"equations\">Equations</h2>\n"
            + equations()
            + "<h2 id=\"values\">Values</h2>\n"
            + quantities("Parameters", ValueRow.parameters(model))
            + quantities("Starting values", ValueRow.starts(model))
            + (count == 0 ? "" : "<h2 id=\"results\">Results</h2>\n" + results)
            + "<h2 id=\"repeat\">To repeat this</h2>\n"
            + repeat();
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        """
        + "<title>"
        + Markup.text(symbol.name())
        + "</title>\n<style>\n"
        + style()
        + "</style>\n</head>\n<body>\n"
        + maths.definitions()
        + body
        + "</body>\n</html>\n";
  }

  private String diagram() {
    try {
      return "<figure>"
          + SvgDiagramCanvas.svg(new FoodWebDiagram(model, false), null)
          + "</figure>\n";
    } catch (RuntimeException e) {
      // The results are worth having without it.
      String why =
          e instanceof ForagerException known
              ? known.messages().getFirst().text()
              : "The diagram could not be laid out: " + e;
      return "<p class=\"note\">" + Markup.text(why) + "</p>\n";
    }
  }

  private String equations() {
    StringBuilder out = new StringBuilder(paragraphs(EquationGroups.time(model.system())));
    for (EquationGroup section : EquationGroups.of(model.system())) {
      out.append("<h3>" + Markup.text(section.title()) + "</h3>\n")
          .append(paragraphs(section.remark()));
      Set<String> subjects = new LinkedHashSet<>();
      out.append("<div class=\"equations\">\n");
      for (Equation equation : section.equations()) {
        out.append(maths.equation(equation));
        subjects.add(equation.subject());
      }
      out.append("</div>\n");
      List<Symbol> symbols =
          Stream.concat(
                  model.system().events().stream()
                      .map(Event::symbol)
                      .filter(event -> event.place().equals(section.place())),
                  subjects.stream()
                      .flatMap(name -> model.system().find(name).stream())
                      .filter(
                          one ->
                              !(one instanceof Declaration.Parameter)
                                  && !section.title().startsWith("Event"))
                      .map(Declaration::symbol))
              .toList();
      for (Symbol symbol : symbols) {
        if (!symbol.documentation().isBlank()) {
          out.append(
              "<p class=\"note\"><b>"
                  + Markup.text(symbol.name())
                  + "</b>: "
                  + prose(symbol.documentation())
                  + "</p>\n");
        }
      }
    }
    return out.toString();
  }

  private String quantities(String title, List<ValueRow> quantities) {
    StringBuilder rows = new StringBuilder();
    for (ValueRow one : quantities) {
      rows.append(
          row(
              "td",
              maths.formula(one.name()),
              "<code>" + Markup.text(one.name().plain()) + "</code>",
              Markup.text(one.value()),
              Markup.text(Captions.unit(one.symbol().unit())),
              Markup.text(one.range().replace(" ", "\u00A0")),
              prose(one.meaning())));
    }
    return rows.isEmpty()
        ? ""
        : "<h3>"
            + title
            + "</h3>\n<div class=\"wide\"><table>"
            + row("th", "Symbol", "Name", "Value", "Unit", "Range", "Meaning")
            + rows
            + "</table></div>\n";
  }

  private String repeat() {
    String name = String.valueOf(file.getFileName());
    String others = attachments.html();
    return "<p>Made by Forager "
        + Markup.text(
            Version.number()
                + " on Java "
                + Runtime.version().feature()
                + ", "
                + System.getProperty("os.name"))
        + ". Save the text below as <code>"
        + Markup.text(modelFile())
        + "</code>"
        + (others.isEmpty()
            ? ""
            : ", with the files that follow it in its folder under the paths shown")
        + ", and run:</p>\n"
        + "<pre>"
        + Markup.text(command("run", common) + " -o results")
        + "</pre>\n"
        + (count == 0
            ? ""
            : "<div class=\"wide\"><table class=\"methods\">"
                + row("th", "Analysis", "By itself", "Solver", "rtol", "atol")
                + methods
                + "</table></div>\n"
                + "<p class=\"note\">Where atol is auto, each consumer is accurate relative to its own density. Solver and tolerances are those asked for time courses.</p>\n")
        + "<h3>"
        + Markup.text(name)
        + "</h3>\n<pre class=\"model\">\n"
        + Markup.text(text)
        + "</pre>\n"
        + others;
  }

  /** An imported model is given as the text that it became. */
  private String modelFile() {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + ".crm";
  }

  private String command(String kind, Map<String, String> options) {
    String name = modelFile();
    return ("forager "
            + quoted(kind)
            + " "
            + quoted(name.startsWith("-") ? "./" + name : name)
            + " "
            + options(options))
        .strip();
  }

  private static String options(Map<String, String> options) {
    return options.entrySet().stream()
        .map(option -> quoted("--" + option.getKey() + "=" + option.getValue()))
        .collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    return word.matches("[\\p{L}\\p{N}_.,=+/-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private static String table(Table table, boolean main) {
    int rows = table.rows();
    int columns = Math.min(COLUMNS, table.columns().size());
    boolean whole = rows <= WHOLE_ROWS;
    StringBuilder out =
        new StringBuilder(
            "<details" + (main && whole ? " open" : "") + "><summary>" + Markup.text(table.name()));
    out.append(
        " <small>"
            + rows
            + (rows == 1 ? " row" : " rows")
            + "</small></summary><div class=\"wide\"><table class=\"numbers\">");
    out.append(
        row(
            "th",
            table.columns().stream()
                .limit(columns)
                .map(column -> Markup.text(Captions.title(Axis.of(column.name(), column.unit()))))
                .toArray(String[]::new)));
    for (int row = 0; row < rows; row++) {
      if (!whole && row == END_ROWS) {
        out.append(row("td", Collections.nCopies(columns, "⋮").toArray(String[]::new)));
        row = rows - END_ROWS;
      }
      String[] cells = new String[columns];
      for (int column = 0; column < columns; column++) {
        cells[column] = Markup.text(ResultFormats.cell(table.get(row, column)));
      }
      out.append(row("td", cells));
    }
    out.append("</table></div>");
    if (!whole || columns < table.columns().size()) {
      out.append(
          "<p class=\"note\">Shortened from "
              + rows
              + " rows of "
              + table.columns().size()
              + " columns. <code>forager run</code> writes all of it as CSV.</p>");
    }
    return out.append("</details>\n").toString();
  }

  private static String row(String tag, String... cells) {
    return Arrays.stream(cells)
        .map(cell -> "<" + tag + ">" + cell + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  private static String paragraphs(String documentation) {
    return Arrays.stream(documentation.split("\\n\\s*\\n", -1))
        .filter(paragraph -> !paragraph.isBlank())
        .map(paragraph -> "<p>" + prose(paragraph) + "</p>\n")
        .collect(Collectors.joining());
  }

  /** Words in backticks are code; all else is shown as it stands. */
  private static String prose(String words) {
    return Markup.text(words).replaceAll("`([^`]+)`", "<code>$1</code>");
  }

  private static String style() {
    try (InputStream in =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
