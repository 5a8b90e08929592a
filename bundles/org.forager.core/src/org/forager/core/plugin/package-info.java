/**
 * The extension points, and the smaller interfaces that plug-ins implement. Start with {@link
 * Extensions}.
 */
package org.forager.core.plugin;
