package org.forager.sweep;

import com.google.gson.Gson;
import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The findings of one process, a line each: checksum, point and JSON. A process only ever appends
 * to a new file of its own, so there is nothing to lock, and a line cut short by a kill fails its
 * checksum.
 */
final class Journal implements AutoCloseable {
  private static final Gson GSON = new Gson();
  private static final Pattern NAME = Pattern.compile("(\\d{1,9})-of-(\\d{1,9})-.*\\.journal");
  private static final int CHECKSUM = 8;

  /** Where a finding's JSON lies. */
  record Entry(int point, Path file, long offset, int length) {
    PointResult read() throws IOException {
      byte[] json = new byte[length];
      try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
        in.seek(offset);
        in.readFully(json);
      }
      return GSON.fromJson(new String(json, StandardCharsets.UTF_8), PointResult.class);
    }
  }

  private final FileOutputStream out;

  Journal(Path folder, Shard shard) throws IOException {
    out =
        new FileOutputStream(
            folder
                .resolve(
                    shard.number() + "-of-" + shard.count() + "-" + UUID.randomUUID() + ".journal")
                .toFile());
  }

  void append(PointResult finding) {
    String body = finding.point() + " " + GSON.toJson(finding);
    byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
    byte[] line = (checksum(bytes, 0) + body + "\n").getBytes(StandardCharsets.UTF_8);
    synchronized (out) {
      try {
        out.write(line);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Tells of each whole line in the journals that may hold points of a shard. */
  static void scan(Path folder, Shard shard, Consumer<Entry> found) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        if (name.matches()
            && shard.mayOverlap(
                new Shard(Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2))))) {
          scan(file, found);
        }
      }
    }
  }

  private static void scan(Path file, Consumer<Entry> found) throws IOException {
    // In this charset a char is a byte, so lengths are offsets.
    try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      long offset = 0;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        int json = line.indexOf(' ') + 1;
        if (json > CHECKSUM
            && line.startsWith(checksum(line.getBytes(StandardCharsets.ISO_8859_1), CHECKSUM))) {
          found.accept(
              new Entry(
                  Integer.parseInt(line.substring(CHECKSUM, json - 1)),
                  file,
                  offset + json,
                  line.length() - json));
        }
        offset += line.length() + 1;
      }
    }
  }

  private static String checksum(byte[] bytes, int from) {
    CRC32 crc = new CRC32();
    crc.update(bytes, from, bytes.length - from);
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  @Override
  public void close() throws IOException {
    try (out) {
      out.getFD().sync();
    }
  }
}
