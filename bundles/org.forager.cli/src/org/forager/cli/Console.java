package org.forager.cli;

import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.forager.core.Message;
import org.forager.core.WholeFile;
import org.jspecify.annotations.Nullable;

/** The three standard streams. Text is UTF-8 in every locale. */
public final class Console {
  private static final int FILE_KIND = 0xF000;
  private static final int PIPE = 0x1000;

  private final InputStream in;
  private final OutputStream bytes;
  private final Writer out;
  private final PrintWriter err;

  private final Set<IOException> outputFailures = ConcurrentHashMap.newKeySet();

  /** Notes that a failure was standard output's, and not some file's. */
  private final class Watched extends FilterOutputStream {
    Watched(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] data, int offset, int length) throws IOException {
      try {
        super.out.write(data, offset, length);
      } catch (IOException e) {
        outputFailures.add(e);
        throw e;
      }
    }
  }

  public Console(InputStream in, OutputStream out, OutputStream err) {
    this.in = in;
    this.bytes = new Watched(out);
    this.out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8), 1 << 16);
    this.err = new PrintWriter(err, true, StandardCharsets.UTF_8);
  }

  InputStream in() {
    return in;
  }

  /** Standard output as bytes, for a protocol. */
  OutputStream bytes() {
    return bytes;
  }

  /** For results. */
  Writer out() {
    return out;
  }

  /** For messages and progress. */
  PrintWriter err() {
    return err;
  }

  void println(String line) throws IOException {
    out.append(line).append('\n');
  }

  void report(Message message) {
    err.println(message);
  }

  /** Writes to a file, whole or not at all, or without one to standard output. */
  void write(@Nullable Path file, String text) throws IOException {
    if (file == null) {
      out.write(text);
    } else {
      WholeFile.write(file, text);
    }
  }

  /** Sends what was written before a failure; false if that fails too. */
  boolean flushQuietly() {
    try {
      out.flush();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Whether a failed write means only that the reader of a pipe, such as {@code head}, has gone.
   */
  boolean isClosedPipe(IOException failure) {
    if (!outputFailures.contains(failure)) {
      return false;
    }
    if (String.valueOf(failure.getMessage()).contains("pipe")) {
      return true;
    }
    // The system words its reason in the user's language, so look at the kind of file too.
    try {
      int mode = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode");
      return failure.getClass() == IOException.class && (mode & FILE_KIND) == PIPE;
    } catch (IOException | UnsupportedOperationException notUnix) {
      return false;
    }
  }
}
