/**
 * Turns an equation system into a formula graph over arrays of numbers. Start with {@link
 * StateLayout}, which places each name, then {@link GraphLowering}.
 */
package org.forager.engine.lowering;
