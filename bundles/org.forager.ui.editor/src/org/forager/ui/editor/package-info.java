/** What views and plug-ins can use of the editor. Start at {@link OpenModels}. */
package org.forager.ui.editor;
