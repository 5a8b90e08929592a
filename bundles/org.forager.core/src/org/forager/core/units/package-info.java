/** Units of measurement and their algebra. Start with {@link Unit}. */
package org.forager.core.units;
