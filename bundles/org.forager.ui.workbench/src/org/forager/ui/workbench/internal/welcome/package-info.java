/** The welcome page and its gallery of examples. Start at {@link WelcomeView}. */
package org.forager.ui.workbench.internal.welcome;
