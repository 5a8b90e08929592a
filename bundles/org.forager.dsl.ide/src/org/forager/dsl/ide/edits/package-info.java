/** Writes values into a model's text without breaking it. Start with {@link ValueWriter}. */
package org.forager.dsl.ide.edits;
