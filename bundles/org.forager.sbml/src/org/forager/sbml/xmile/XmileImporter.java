package org.forager.sbml.xmile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.plugin.Importer;
import org.forager.data.TextFiles;
import org.forager.sbml.reading.FormulaText;
import org.forager.sbml.reading.Statements;
import org.forager.sbml.reading.XmlElement;

/** Reads XMILE, as Stella writes it and Vensim exports it. */
public final class XmileImporter implements Importer {
  /** The saved time course has a row for each of the file's steps, up to this many. */
  private static final int MOST_ROWS = 100_000;

  @Override
  public String read(Path file) {
    return read(file, doubt -> {});
  }

  @Override
  public String read(Path file, Consumer<Message> doubts) {
    XmileDocument document = document(file);
    StocksAndFlows model = translated(document, false);
    String body = model.text();
    List<Message> found = new ArrayList<>();
    if (document.start != 0) {
      found.add(
          document.run.doubt(
              "Forager's t starts at 0, where the file's time is "
                  + Numbers.exact(document.start)
                  + "."));
    }
    model
        .firstRandom()
        .ifPresentOrElse(
            random ->
                found.add(
                    random.doubt(
                        "Forager draws its own random numbers, by --seed, and solves the equations in continuous time, so a run differs from the file's.")),
            () ->
                new FixedStepCheck(document, model.stocks())
                    .finding(
                        "model M\n" + body,
                        () -> "model M\ntime discrete\n" + translated(document, true).text())
                    .ifPresent(finding -> found.add(document.run.doubt(finding))));
    found.forEach(doubts);
    double span = document.stop - document.start;
    return heading(document, file)
        + Statements.doubts(found)
        + body
        + analysis(
            span,
            span / document.step <= MOST_ROWS ? ", step: " + Numbers.exact(document.step) : "");
  }

  /**
   * The model in discrete time, with one step of Euler's method for each, so that it gives the
   * file's own numbers.
   */
  public static String stepped(Path file) {
    XmileDocument document = document(file);
    if (!document.method().equals("euler")) {
      throw document.run.unsupported(
          "the steps of the method '" + document.run.get("method") + "'; only Euler's can be kept");
    }
    return heading(document, file)
        + "time discrete\n"
        + Statements.comment(
            "t counts the file's steps: its time is "
                + Numbers.exact(document.start)
                + " + t * DT.")
        + translated(document, true).text()
        + analysis(Math.rint((document.stop - document.start) / document.step), "");
  }

  private static XmileDocument document(Path file) {
    return new XmileDocument(XmlElement.parse(TextFiles.read(file), file.toString(), "xmile"));
  }

  private static StocksAndFlows translated(XmileDocument document, boolean stepped) {
    StocksAndFlows model = new StocksAndFlows(document, stepped);
    new XmileEquations(document, model)
        .translate(new XmileModule(document, document.top, null, ""));
    return model;
  }

  private static String heading(XmileDocument document, Path file) {
    String source = String.valueOf(file.getFileName());
    String name =
        document
            .root
            .child("header")
            .flatMap(header -> header.child("name"))
            .map(XmileDocument::text)
            .filter(text -> !text.isEmpty())
            .orElse(source.replaceFirst("\\.[^.]*$", ""));
    String units = document.run.get("time_units");
    return Statements.documentation("Imported from " + source + ".")
        + "model "
        + FormulaText.name(StocksAndFlows.spelled(name))
        + "\n"
        + (units.isEmpty()
            ? ""
            : Statements.comment(
                "The file counts time in '"
                    + units
                    + "'. XMILE converts no units, so none is declared."));
  }

  private static String analysis(double until, String more) {
    return until > 0
        ? "\nanalysis dynamics = simulate(until: " + Numbers.exact(until) + more + ")\n"
        : "";
  }
}
