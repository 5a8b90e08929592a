/** The delayed values of a run in continuous time. Start with {@link Delays}. */
package org.forager.engine.delay;
