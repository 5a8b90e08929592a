package org.forager.presentation.diagram;

/**
 * What a node stands for. A stage is a {@code LEVEL}. {@code OUTSIDE} is where a renewal comes
 * from, or a loss goes.
 */
enum NodeKind {
  RESOURCE,
  LEVEL,
  CONSUMER,
  STATE,
  EVENT,
  OUTSIDE
}
