/**
 * Asks who coexists, from Java. This package is API: an analysis in a plug-in calls {@link
 * Coexistence} and gets the types of {@link org.forager.analysis.verdicts}.
 */
package org.forager.analysis.coexistence;
