package org.forager.core.model;

import org.forager.core.Place;
import org.forager.core.system.Role;

/**
 * One entry of the state vector. {@code owner} is the resource of a level, the population of a
 * stage or of a consumer at one place, and otherwise the name itself.
 */
public record Coordinate(String name, Role role, String owner, String unit, Place place) {}
