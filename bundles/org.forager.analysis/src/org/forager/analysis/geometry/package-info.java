/**
 * Curves and regions in a plane, with no knowledge of models. {@link Contours} traces where a
 * function is 0, and {@link Partition} outlines the regions of a map.
 */
package org.forager.analysis.geometry;
