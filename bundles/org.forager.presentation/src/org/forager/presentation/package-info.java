/**
 * Shows a model to a reader: the packages below hold its equations, its diagram and its report.
 * {@link Markup} escapes text for all three.
 */
package org.forager.presentation;
