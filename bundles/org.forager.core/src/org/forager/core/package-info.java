/**
 * What every bundle shares: messages with their places, numbers as text, and safe writing of files.
 * Start with {@link Message} and {@link ForagerException}. The exported packages of this bundle are
 * the plug-in API.
 */
package org.forager.core;
