/**
 * Reads what plug-ins contribute, under OSGi ({@link RegistrySource}) or on a plain class path
 * ({@link ClassPathSource}), and checks their functions. Not API.
 */
package org.forager.core.internal;
