package org.forager.core;

/** The release that this is. */
public final class Version {
  private Version() {}

  public static String number() {
    return "0.1.0";
  }
}
