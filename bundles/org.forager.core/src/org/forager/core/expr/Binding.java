package org.forager.core.expr;

/** An index that runs over a set: {@code i in herd}. */
public record Binding(String index, String set) {}
