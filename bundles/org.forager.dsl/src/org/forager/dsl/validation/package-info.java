/**
 * Shows a reading to tools that expect an Xtext resource and validator. Start with {@link
 * CrmResource}. The checks themselves are in {@code dsl.checks}.
 */
package org.forager.dsl.validation;
