package org.forager.course;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.WholeFile;
import org.forager.core.plugin.Contribution;
import org.forager.data.TextFiles;

/** Where a lesson's files are. They are named by relative paths. */
sealed interface LessonFiles {
  /** The path by which messages name a file, and from which a model's imports start. */
  Path path(String file);

  /** Nothing if there is no such file in or below the lesson's folder. */
  Optional<byte[]> bytes(String file);

  Optional<String> text(String file);

  /** Every file, if they can be listed. */
  List<String> names();

  static boolean staysInside(String file) {
    try {
      Path path = Path.of(file).normalize();
      return path.getRoot() == null && !path.startsWith("..") && !file.isEmpty();
    } catch (InvalidPathException impossible) {
      return false;
    }
  }

  /** A teacher's folder. */
  record OnDisk(Path folder) implements LessonFiles {
    @Override
    public Path path(String file) {
      return folder.resolve(file);
    }

    private Optional<Path> existing(String file) {
      return Optional.of(file)
          .filter(LessonFiles::staysInside)
          .map(this::path)
          .filter(Files::isRegularFile);
    }

    @Override
    public Optional<byte[]> bytes(String file) {
      return existing(file).map(TextFiles::bytes);
    }

    @Override
    public Optional<String> text(String file) {
      return existing(file).map(TextFiles::read);
    }

    @Override
    public List<String> names() {
      try (Stream<Path> all = Files.walk(folder)) {
        return all.filter(Files::isRegularFile)
            .map(file -> folder.relativize(file).toString().replace('\\', '/'))
            .sorted()
            .toList();
      } catch (IOException e) {
        throw ForagerException.model(
            "bad-lesson",
            "This lesson cannot be read: " + WholeFile.reason(e) + ".",
            Place.of(folder.toString()));
      }
    }
  }

  /** A folder in a plug-in, which messages call {@code label}. */
  record InPlugin(Contribution contribution, String label) implements LessonFiles {
    @Override
    public Path path(String file) {
      return Path.of(label).resolve(file);
    }

    @Override
    public Optional<byte[]> bytes(String file) {
      if (!staysInside(file)) {
        return Optional.empty();
      }
      String prefix = contribution.attribute("folder").replaceFirst("/*$", "/");
      try (InputStream in = contribution.open(prefix + file)) {
        return Optional.of(in.readAllBytes());
      } catch (IOException absent) {
        return Optional.empty();
      }
    }

    @Override
    public Optional<String> text(String file) {
      return bytes(file).map(bytes -> new String(bytes, StandardCharsets.UTF_8));
    }

    @Override
    public List<String> names() {
      return List.of();
    }
  }
}
