package org.forager.presentation.report;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Option;
import org.forager.data.TextFiles;
import org.forager.dsl.ModelDependencies;
import org.forager.presentation.Markup;

/** The imports and data files in a report, byte for byte, so that its results can be repeated. */
final class Attachments {
  private static final int MOST_BYTES = 10_000_000;
  private static final int MOST_SHOWN = 100_000;

  private final Path model;
  private final String text;
  private final List<Path> analysed = new ArrayList<>();

  Attachments(Path model, String text) {
    this.model = model;
    this.text = text;
  }

  /** Only an analysis with a result is known to have read its files as data. */
  void add(AnalysisEntry finding) {
    if (finding.result() != null) {
      for (Option option : Analyses.options(finding.analysis().kind())) {
        String file = finding.options().get(option.name());
        if (option.type() == Option.Type.FILE && file != null) {
          analysed.add(Path.of(file));
        }
      }
    }
  }

  /** Empty if the model needs no other file. */
  String html() {
    List<Path> files = new ArrayList<>(ModelDependencies.of(text, model));
    files.addAll(analysed);
    Set<Path> seen = new HashSet<>();
    StringBuilder out = new StringBuilder();
    int room = MOST_BYTES;
    for (Path named : files) {
      Path file = model.resolveSibling(named);
      if (!seen.add(ModelDependencies.identity(file))) {
        continue;
      }
      out.append("<h3>" + Markup.text(named.toString().replace('\\', '/')) + "</h3>\n");
      try {
        byte[] bytes = TextFiles.bytes(file);
        String facts =
            "<span class=\"note\">" + bytes.length + " bytes, SHA-256 " + digest(bytes) + "</span>";
        if (bytes.length > room) {
          out.append(
              "<p class=\"fault\">Too large for this page, so hand it in too. " + facts + "</p>\n");
        } else {
          room -= bytes.length;
          out.append("<p>" + link(file, bytes) + " " + facts + "</p>\n");
          out.append(bytes.length > MOST_SHOWN ? "" : shown(file));
        }
      } catch (ForagerException unread) {
        out.append(
            "<p class=\"fault\">" + Markup.text(unread.messages().getFirst().text()) + "</p>\n");
      }
    }
    return out.toString();
  }

  private static String link(Path file, byte[] bytes) {
    return "<a download=\""
        + Markup.text(String.valueOf(file.getFileName()))
        + "\" href=\"data:application/octet-stream;base64,"
        + Base64.getEncoder().encodeToString(bytes)
        + "\">Save</a>";
  }

  private static String shown(Path file) {
    try {
      return "<details><summary>Its text</summary><pre>\n"
          + Markup.text(TextFiles.read(file))
          + "</pre></details>\n";
    } catch (ForagerException spreadsheet) {
      return "";
    }
  }

  private static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
