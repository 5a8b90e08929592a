/** Tokens, lines and statements of text that may be half typed. Start with {@link EditorTokens}. */
package org.forager.dsl.ide.text;
