/** Decides the white space of a formatted model. Start with {@link WhitespaceLayout}. */
package org.forager.dsl.ide.format;
