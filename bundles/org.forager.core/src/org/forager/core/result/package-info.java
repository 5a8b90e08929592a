/**
 * What an analysis returns, as plain data that can be printed, saved or drawn. Start with {@link
 * Result}; a {@link Chart} is a list of {@link Layer}s.
 */
package org.forager.core.result;
