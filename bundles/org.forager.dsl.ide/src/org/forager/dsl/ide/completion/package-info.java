/**
 * Works out what could be typed at a caret. Start with {@link CaretContext}; {@link PhraseTemplate}
 * lists the whole statements and lines on offer.
 */
package org.forager.dsl.ide.completion;
