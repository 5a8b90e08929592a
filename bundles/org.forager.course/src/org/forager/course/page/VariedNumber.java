package org.forager.course.page;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.Place;

/** A parameter whose value differs from student to student: {@code K = 80 .. 120 by 5}. */
public record VariedNumber(String name, BigDecimal low, BigDecimal step, int count, Place place) {
  private static final String NUMBER = "(-?\\d*\\.?\\d+(?:[eE]-?\\d{1,2})?)";
  private static final Pattern LINE =
      Pattern.compile(
          "(.+?)\\s*=\\s*" + NUMBER + "\\s*\\.\\.\\s*" + NUMBER + "\\s+by\\s+" + NUMBER);

  static VariedNumber of(String line, Place place) {
    Matcher parts = LINE.matcher(line.strip());
    if (parts.matches()) {
      BigDecimal low = new BigDecimal(parts.group(2));
      BigDecimal width = new BigDecimal(parts.group(3)).subtract(low);
      BigDecimal step = new BigDecimal(parts.group(4));
      if (step.signum() > 0 && width.compareTo(step) >= 0) {
        double steps = width.divide(step, 0, RoundingMode.FLOOR).doubleValue();
        return new VariedNumber(parts.group(1), low, step, (int) (steps + 1), place);
      }
    }
    throw FieldBlock.fault(
        "Write a varied number as in 'K = 80 .. 120 by 5', with two values or more.", place);
  }

  public double value(int index) {
    return low.add(step.multiply(BigDecimal.valueOf(index))).doubleValue();
  }

  /** The same on every machine and in every release, since marking has to find it again. */
  public double valueFor(String student) {
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256")
              .digest((canonical(student) + "\n" + name).getBytes(StandardCharsets.UTF_8));
      return value(new BigInteger(1, hash).mod(BigInteger.valueOf(count)).intValue());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }

  /** A name without the differences of case, spacing and encoding. */
  public static String canonical(String student) {
    return Normalizer.normalize(student, Normalizer.Form.NFKC)
        .strip()
        .replaceAll("\\s+", " ")
        .toLowerCase(Locale.ROOT);
  }
}
