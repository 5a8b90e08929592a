/**
 * What analyses share in presenting a result: colours, wording, progress and the choice of columns.
 * Start at {@link Colours}.
 */
package org.forager.analysis.display;
