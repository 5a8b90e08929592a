/**
 * What an analysis is and how it is called. Start with {@link Analysis}, which declares its {@link
 * Option}s; {@link Analyses} finds and runs one.
 */
package org.forager.core.analysis;
