/**
 * The views of a model's equations and diagram. Start at {@link ModelView}, which ties a picture to
 * the text.
 */
package org.forager.ui.teaching.views;
