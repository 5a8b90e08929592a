/**
 * Parses text, and explains text that does not parse. Start with {@link ParsedFile}; {@link
 * Scanner} makes the tokens and {@link SyntaxDiagnosis} words the faults.
 */
package org.forager.dsl.syntax;
