/**
 * Ranks several models of the same data. It stands apart from the other analyses because it reads
 * model files, which they cannot.
 */
package org.forager.library.rank;
