package org.forager.ui.workbench.internal.welcome;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Shell;
import org.forager.core.ForagerException;
import org.forager.core.WholeFile;
import org.forager.core.plugin.Contribution;
import org.forager.core.plugin.Extensions;
import org.forager.ui.workbench.internal.FreeName;

/** A model of the gallery, from the extension point {@code org.forager.core.examples}. */
public record Example(Contribution source) {
  private static final Pattern QUOTED_FILE =
      Pattern.compile("\"([^\"\\n#]+\\.\\w+)(#[^\"\\n]*)?\"");

  public static List<Example> all() {
    return Extensions.source().contributions("org.forager.core.examples").stream()
        .sorted(Comparator.comparing(one -> !one.plugin().equals("org.forager.examples")))
        .map(Example::new)
        .toList();
  }

  String title() {
    return source.attribute("title").isEmpty()
        ? source.attribute("name")
        : source.attribute("title");
  }

  String description() {
    return source.attribute("description");
  }

  String group() {
    String group = source.attribute("group");
    return group.isEmpty()
        ? "More examples"
        : group.substring(0, 1).toUpperCase(Locale.ROOT) + group.substring(1);
  }

  String text() throws IOException {
    return new String(bytes(source.attribute("file")), StandardCharsets.UTF_8);
  }

  private byte[] bytes(String path) throws IOException {
    try (InputStream in = source.open(path)) {
      return in.readAllBytes();
    }
  }

  /** Where its copy goes under {@code root}. Each plug-in has a folder of its own. */
  Path place(Path root) {
    return folder(root).resolve(source.attribute("file")).normalize();
  }

  private Path folder(Path root) {
    return source.plugin().equals("org.forager.examples") ? root : root.resolve(source.plugin());
  }

  /** Writes the model to {@code target}, with the files that it names where those are missing. */
  void copy(Path root, Path target) throws IOException {
    if (!target.startsWith(root)) {
      throw new IOException("it lies outside its plug-in");
    }
    String text = text();
    WholeFile.write(target, text);
    copyNamedFiles(folder(root), target, text);
  }

  private void copyNamedFiles(Path folder, Path model, String text) {
    Matcher quoted = QUOTED_FILE.matcher(text);
    while (quoted.find()) {
      try {
        Path named = model.resolveSibling(quoted.group(1)).normalize();
        if (named.startsWith(folder) && !Files.exists(named)) {
          byte[] bytes =
              bytes(folder.relativize(named).toString().replace(File.separatorChar, '/'));
          WholeFile.write(named, out -> out.write(bytes));
          if (quoted.group(1).endsWith(".crm")) {
            copyNamedFiles(folder, named, new String(bytes, StandardCharsets.UTF_8));
          }
        }
      } catch (IOException | java.nio.file.InvalidPathException e) {
        // It was a quotation and no file; or else the editor will mark the file as missing.
        continue;
      }
    }
  }

  /** The user's own copy under a folder, which is made the first time; empty if there is none. */
  public Optional<Path> ownCopy(Shell shell, Path root) {
    Path file = place(root);
    try {
      if (Files.exists(file)
          && !Arrays.equals(Files.readAllBytes(file), bytes(source.attribute("file")))) {
        String question = "Your copy of this example, " + file + ", differs from the original.";
        int answer =
            MessageDialog.open(
                MessageDialog.QUESTION,
                shell,
                title(),
                question,
                SWT.NONE,
                "Open My Copy",
                "Make a Fresh Copy");
        if (answer < 0) {
          return Optional.empty();
        }
        file = answer == 0 ? file : FreeName.of(file);
      }
      if (!Files.exists(file)) {
        copy(root, file);
      }
      return Optional.of(file);
    } catch (IOException e) {
      MessageDialog.openError(
          shell, title(), "This example cannot be copied: " + WholeFile.reason(e) + ".");
    } catch (ForagerException e) {
      MessageDialog.openError(shell, title(), e.getMessage());
    }
    return Optional.empty();
  }
}
