/**
 * The marking of a class, from a learning platform's export to scores and pages of feedback. Start
 * with {@link Marking}.
 */
package org.forager.course.marking;
