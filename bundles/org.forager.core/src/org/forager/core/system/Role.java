package org.forager.core.system;

/** What a variable is to an ecologist. Only a plain state may be negative. */
public enum Role {
  STATE,
  POOL,
  LEVEL,
  PATCHES,
  CONSUMER
}
