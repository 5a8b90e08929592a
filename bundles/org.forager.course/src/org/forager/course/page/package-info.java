/**
 * What a lesson's page says: its steps, questions and requirements, and its Markdown. Start with
 * {@link LessonPage}.
 */
package org.forager.course.page;
