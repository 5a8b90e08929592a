package org.forager.course.marking;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.WholeFile;
import org.forager.data.TextFiles;

/** All that a class handed in. Zips are unpacked into a temporary folder until it is closed. */
final class HandInFolder implements AutoCloseable {
  /** A platform's zip holds students' zips, which may hold one more by mistake. */
  private static final int DEEPEST_ZIP = 4;

  /** What all zips together may unpack to, so that one hand-in cannot fill the disk. */
  private static final long MOST_BYTES = 2_000_000_000L;

  /** More files than this in one zip are no class's hand-ins. */
  private static final int MOST_ENTRIES = 50_000;

  private static final Set<String> LITTER = Set.of("__macosx", "thumbs.db", "desktop.ini");
  private static final String EMPTY = "Nothing was handed in here.";

  /**
   * A file, or a place where one was expected.
   *
   * @param label its path within the export, with slashes; a zip is a folder on that path
   * @param problem why it cannot be read; empty if it can
   */
  record Entry(String label, Path file, String problem) {}

  final List<Entry> entries = new ArrayList<>();
  final Path scratch;
  private long unpacked;
  private int zips;

  HandInFolder(Path source) {
    try {
      scratch = Files.createTempDirectory("forager-marking");
    } catch (IOException e) {
      throw ForagerException.model(
          "cannot-write",
          "There is no room to unpack: " + WholeFile.reason(e) + ".",
          Place.NOWHERE);
    }
    if (Files.isDirectory(source)) {
      folder(source, "");
    } else {
      zip(source, "", 1);
    }
    entries.sort(Comparator.comparing(Entry::label));
  }

  static boolean isZip(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".zip");
  }

  /** What operating systems add, such as the files that a Mac puts in archives. */
  private static boolean isLitter(String name) {
    return (name.startsWith(".") && !name.matches("\\.\\.?"))
        || LITTER.contains(name.toLowerCase(Locale.ROOT));
  }

  private static String below(String label, String name) {
    return label.isEmpty() ? name : label + "/" + name;
  }

  private void folder(Path folder, String label) {
    int before = entries.size();
    try (Stream<Path> listed = Files.list(folder)) {
      for (Path entry : listed.sorted().toList()) {
        String name = String.valueOf(entry.getFileName());
        if (isLitter(name)) {
          continue;
        }
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          folder(entry, below(label, name));
        } else {
          file(entry, below(label, name), 0);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      entries.add(new Entry(label, folder, "This folder cannot be read."));
    }
    if (entries.size() == before) {
      entries.add(new Entry(label, folder, EMPTY));
    }
  }

  private void file(Path file, String label, int depth) {
    if (!Files.isRegularFile(file)) {
      entries.add(new Entry(label, file, "This is no ordinary file that can be read."));
    } else if (!isZip(label)) {
      entries.add(new Entry(label, file, ""));
    } else if (depth == DEEPEST_ZIP) {
      entries.add(new Entry(label, file, "This zip lies within too many others."));
    } else {
      zip(file, label, depth + 1);
    }
  }

  private void zip(Path file, String label, int depth) {
    int before = entries.size();
    Path target = scratch.resolve(Integer.toString(++zips));
    try (ZipFile zip = open(file)) {
      if (zip.size() > MOST_ENTRIES) {
        throw new IOException("it holds more than " + MOST_ENTRIES + " files");
      }
      List<String> folders = new ArrayList<>();
      for (ZipEntry entry : zip.stream().toList()) {
        List<String> names =
            Arrays.stream(entry.getName().split("[/\\\\]"))
                .filter(name -> !name.isEmpty() && !name.equals("."))
                .toList();
        String inner = below(label, String.join("/", names));
        boolean litter = names.stream().anyMatch(HandInFolder::isLitter);
        if (names.isEmpty() || litter) {
          continue;
        }
        if (entry.getName().matches("(?s).*[/\\\\]")) {
          folders.add(inner);
        } else {
          unpack(zip, entry, place(target, names), inner, depth);
        }
      }
      for (String folder : folders.stream().sorted(Comparator.reverseOrder()).toList()) {
        if (entries.subList(before, entries.size()).stream()
            .noneMatch(each -> each.label.startsWith(folder + "/"))) {
          entries.add(new Entry(folder, target, EMPTY));
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      String reason = e instanceof IOException io ? WholeFile.reason(io) : e.getMessage();
      entries.add(
          new Entry(
              label,
              file,
              e instanceof ZipException
                  ? "This zip is damaged, or needs a password."
                  : "This zip cannot be opened: " + reason + "."));
    }
    if (entries.size() == before) {
      entries.add(new Entry(label, file, "This zip is empty."));
    }
  }

  /** Windows writes names in its old code page, without saying so. */
  private static ZipFile open(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile());
    } catch (ZipException notUtf8) {
      return new ZipFile(file.toFile(), Charset.forName("IBM437"));
    }
  }

  /** Keeps the names, by which a model finds its data, but never leaves the target. */
  private static Path place(Path target, List<String> names) {
    Path place = target;
    for (String name : names) {
      String plain = name.equals("..") ? "__" : name.replace(':', '_');
      try {
        place = place.resolve(plain);
      } catch (InvalidPathException foreign) {
        place = place.resolve(name.hashCode() + plain.replaceAll("[^\\w.]", "_"));
      }
    }
    while (Files.exists(place)) {
      place = place.resolveSibling("_" + place.getFileName());
    }
    return place;
  }

  private void unpack(ZipFile zip, ZipEntry entry, Path place, String label, int depth) {
    try (InputStream in = zip.getInputStream(entry)) {
      if (unpacked > MOST_BYTES) {
        throw new IOException("the zips hold too much");
      }
      byte[] bytes = in.readNBytes(TextFiles.LIMIT + 1);
      if (bytes.length > TextFiles.LIMIT) {
        throw new IOException("it is larger than " + TextFiles.LIMIT / 1_000_000 + " MB");
      }
      unpacked += bytes.length;
      Files.createDirectories(Objects.requireNonNull(place.getParent()));
      Files.write(place, bytes);
      file(place, label, depth);
    } catch (IOException e) {
      entries.add(
          new Entry(label, place, "This file cannot be unpacked: " + WholeFile.reason(e) + "."));
    }
  }

  @Override
  public void close() {
    try (Stream<Path> all = Files.walk(scratch)) {
      all.sorted(Comparator.reverseOrder()).forEach(each -> each.toFile().delete());
    } catch (IOException | UncheckedIOException leftBehind) {
      // The system clears its temporary folder, and the marks are sound.
    }
  }
}
