/** The descriptions that hovers and completions show, all in {@link HoverNotes}. */
package org.forager.dsl.ide.hover;
