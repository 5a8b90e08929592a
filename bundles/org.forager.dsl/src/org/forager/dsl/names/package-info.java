/**
 * Links each name in a model to its declaration. Start with {@link StatementResolver}, which fills
 * a {@link NameTable}.
 */
package org.forager.dsl.names;
