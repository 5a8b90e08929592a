/**
 * {@code forager isoclines}: where each consumer just replaces itself on two resources, and who
 * wins at each supply. Start at {@link IsoclinesAnalysis}.
 */
package org.forager.analysis.isoclines;
