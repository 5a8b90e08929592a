/** Writes a model and its saved analyses as one web page. Start with {@link HtmlReport}. */
package org.forager.presentation.report;
