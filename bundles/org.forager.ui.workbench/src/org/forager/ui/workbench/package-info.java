/**
 * What other bundles can ask of the application: opening files, and showing the launcher's
 * warnings. Start at {@link Documents}.
 */
package org.forager.ui.workbench;
