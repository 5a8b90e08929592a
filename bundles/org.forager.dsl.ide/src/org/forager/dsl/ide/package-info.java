/**
 * Editor services with no user interface, for the workbench and the language server alike. Start
 * with {@link EditorText}, which each service takes.
 */
package org.forager.dsl.ide;
