/**
 * Random numbers. The weather is a function of the seed, the source, the element and the time, so
 * it can be read in any order: start with {@link Streams}, then {@link NoisePaths}.
 */
package org.forager.engine.random;
