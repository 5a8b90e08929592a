/**
 * Reads XMILE 1.0, the OASIS format of Stella and other tools of system dynamics. Start with {@link
 * XmileImporter}: it declares each {@link XmileModule}, has {@link XmileEquations} translate it,
 * and writes the {@link StocksAndFlows} as model text.
 */
package org.forager.sbml.xmile;
