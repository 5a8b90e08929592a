/**
 * The editor of model files, which attaches the services of {@code dsl.ide} to the Platform's text
 * editor. Start at {@link ModelEditor}; {@link EditedModel} reads the text as it changes.
 */
package org.forager.ui.editor.internal;
