/** The lessons and the marking of hand-ins, in the workbench. Start at {@link LessonsView}. */
package org.forager.ui.course;
