package org.forager.data;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.jspecify.annotations.Nullable;

/**
 * The text behind some bytes.
 *
 * @param guessed whether some bytes were not UTF-8 and nothing said what they are
 */
record DecodedText(String text, boolean guessed) {
  static final Charset WESTERN = Charset.forName("windows-1252");

  private static final Pattern DECLARED =
      Pattern.compile("(?im)^[\"\\s]*(?:#|//)[\\s*-]*(?:en)?coding\\s*[:=]\\s*(\\w[\\w.-]*)");

  static DecodedText of(byte[] bytes, String file) {
    DecodedText decoded = decode(bytes, file);
    long controls = decoded.text.chars().filter(c -> c < '\t' || (c > '\r' && c < 0x1A)).count();
    if (controls > 2 + decoded.text.length() / 50) {
      throw ForagerException.model("not-text", "This is not a text file.", Place.of(file));
    }
    // Files that were joined carry a byte-order mark in the middle.
    return new DecodedText(decoded.text.replace("\uFEFF", ""), decoded.guessed);
  }

  static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  private static DecodedText decode(byte[] bytes, String file) {
    String wide = wideEncoding(bytes);
    if (wide != null) {
      return new DecodedText(new String(bytes, Charset.forName(wide)), false);
    }
    String plain = new String(bytes, StandardCharsets.UTF_8);
    if (plain.indexOf('\uFFFD') < 0) {
      return new DecodedText(plain, false);
    }
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    int strays = 0;
    while (utf8.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, WESTERN));
      strays++;
    }
    String text = out.flip().toString();
    if (strays == 0) {
      return new DecodedText(text, false);
    }
    Matcher declared = DECLARED.matcher(text).region(0, Math.min(text.length(), 1000));
    if (declared.find()) {
      if (!Charset.isSupported(declared.group(1))) {
        throw ForagerException.model(
            "not-text",
            "The encoding '" + declared.group(1) + "' is unknown. Save the file as UTF-8.",
            Place.of(file));
      }
      return new DecodedText(new String(bytes, Charset.forName(declared.group(1))), false);
    }
    // A UTF-8 file with a few pasted bytes keeps its other letters.
    boolean mostlyUtf8 = text.chars().filter(c -> c > 127).count() >= 2L * strays;
    return new DecodedText(mostlyUtf8 ? text : new String(bytes, WESTERN), true);
  }

  private static @Nullable String wideEncoding(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return "UTF-32";
    }
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return "UTF-16";
    }
    // Without a mark, UTF-16 shows as a zero in every other byte.
    int[] zeros = new int[2];
    int sample = Math.min(bytes.length, 4000);
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) > sample / 4 && Math.min(zeros[0], zeros[1]) <= sample / 50) {
      return zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
    }
    return null;
  }
}
