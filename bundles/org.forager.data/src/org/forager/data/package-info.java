/**
 * Reads tables as people save them, in delimited text or workbooks. Start with {@link DataFile}:
 * bytes become a {@link RawSheet}, in which {@link TableLayout} finds the columns.
 */
package org.forager.data;
