/**
 * Lessons, and the marking of students' models. Start with {@link Lesson} and {@link Submissions}.
 */
package org.forager.course;
