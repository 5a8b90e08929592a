/**
 * Writes a formula graph as JVM bytecode. Start with {@link Routine}, from which {@link
 * KernelGenerator} makes a {@link Kernel}.
 */
package org.forager.engine.bytecode;
