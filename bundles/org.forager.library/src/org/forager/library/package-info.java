/** Forager as a plain Java library, all in {@link Forager}. */
package org.forager.library;
