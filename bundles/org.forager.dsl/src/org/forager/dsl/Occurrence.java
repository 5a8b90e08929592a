package org.forager.dsl;

import org.forager.core.Place;
import org.jspecify.annotations.Nullable;

/** One name in a model's text, backticks included. An unknown name has no definition. */
public record Occurrence(Place place, boolean declares, @Nullable Definition definition) {}
