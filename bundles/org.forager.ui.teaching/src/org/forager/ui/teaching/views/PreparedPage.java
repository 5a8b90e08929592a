package org.forager.ui.teaching.views;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.graphics.ImageData;
import org.forager.presentation.equations.TypesetFormula;
import org.forager.presentation.manual.ManualBlock;
import org.forager.presentation.manual.ManualFormulas;
import org.forager.presentation.manual.ManualPage;
import org.forager.presentation.manual.ManualSpan;

/**
 * A page of the manual with all that takes time to make, which is done off the UI thread.
 *
 * @param beneath for the number of a block, the LaTeX that is shown under it
 */
record PreparedPage(
    ManualPage page,
    Map<Integer, List<String>> beneath,
    Map<String, TypesetFormula> formulas,
    Map<String, ImageData> pictures) {
  /** The words alone, to show at once. */
  static PreparedPage bare(ManualPage page) {
    return new PreparedPage(page, Map.of(), Map.of(), Map.of());
  }

  static PreparedPage of(ManualPage page, Path folder, BooleanSupplier cancelled) {
    PreparedPage made = new PreparedPage(page, new HashMap<>(), new HashMap<>(), new HashMap<>());
    for (int i = 0; i < page.blocks().size() && !cancelled.getAsBoolean(); i++) {
      List<String> latex = ManualFormulas.beneath(page, i);
      made.beneath.put(i, latex);
      latex.forEach(made::typeset);
      if (page.blocks().get(i) instanceof ManualBlock.Passage passage) {
        passage.spans().stream()
            .filter(span -> span.style() == ManualSpan.Style.MATH)
            .forEach(span -> made.typeset(span.text()));
      } else if (page.blocks().get(i) instanceof ManualBlock.Illustration picture) {
        made.load(picture.file(), folder);
      }
    }
    return made;
  }

  private void typeset(String latex) {
    TypesetFormula.of(latex).ifPresent(formula -> formulas.put(latex, formula));
  }

  /**
   * Java takes no stand-in for a font that is missing, and charts are laid out for these widths.
   */
  private static String plainFont() {
    List<String> installed =
        List.of(
            java.awt.GraphicsEnvironment.getLocalGraphicsEnvironment()
                .getAvailableFontFamilyNames());
    return Stream.of("Arial", "Helvetica", "Liberation Sans", "Nimbus Sans")
        .filter(installed::contains)
        .findFirst()
        .orElse("SansSerif");
  }

  private void load(String file, Path folder) {
    // Java's fonts, which an SVG's words need, would otherwise look for a screen.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try {
      byte[] bytes = Files.readAllBytes(folder.resolve(file));
      if (file.endsWith(".svg")) {
        bytes =
            new String(bytes, StandardCharsets.UTF_8)
                .replaceAll("font-family=\"[^\"]*\"", "font-family=\"" + plainFont() + '"')
                .getBytes(StandardCharsets.UTF_8);
      }
      pictures.put(file, new ImageData(new ByteArrayInputStream(bytes)));
    } catch (SWTException | IOException | InvalidPathException e) {
      ILog.of(PreparedPage.class).warn("The manual shows the caption of " + file + " alone.", e);
    }
  }
}
