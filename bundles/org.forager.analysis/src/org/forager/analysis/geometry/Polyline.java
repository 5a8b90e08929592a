package org.forager.analysis.geometry;

import java.util.Arrays;
import java.util.List;
import org.forager.core.result.Layer;

/** Collects the points of a line or a scatter. */
public final class Polyline {
  private double[] x = new double[16];
  private double[] y = new double[16];
  private int size;

  public Polyline add(double newX, double newY) {
    if (size == x.length) {
      x = Arrays.copyOf(x, 2 * size);
      y = Arrays.copyOf(y, 2 * size);
    }
    boolean finite = Double.isFinite(newX) && Double.isFinite(newY);
    x[size] = finite ? newX : Double.NaN;
    y[size++] = finite ? newY : Double.NaN;
    return this;
  }

  /** Adds a segment, joined to the last if it starts where that ended. */
  public void segment(double fromX, double fromY, double toX, double toY) {
    if (size == 0 || x[size - 1] != fromX || y[size - 1] != fromY) {
      if (size > 0) {
        add(Double.NaN, Double.NaN);
      }
      add(fromX, fromY);
    }
    add(toX, toY);
  }

  /** Adds it to a chart as a line, unless it is empty. */
  public void draw(List<Layer> layers, String name, int colour, Layer.Stroke stroke) {
    if (size > 0) {
      layers.add(
          new Layer.Line(name, colour, stroke, Arrays.copyOf(x, size), Arrays.copyOf(y, size)));
    }
  }

  /** Adds it to a chart as points, unless it is empty. */
  public void draw(List<Layer> layers, String name, int colour, Layer.Marker marker) {
    if (size > 0) {
      layers.add(
          new Layer.Points(name, colour, marker, Arrays.copyOf(x, size), Arrays.copyOf(y, size)));
    }
  }
}
