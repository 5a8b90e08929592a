/**
 * The application's window, menus, layouts and themes. Start at {@link Application}, then {@link
 * Advisor}.
 */
package org.forager.ui.workbench.internal;
