package org.forager.core.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** One element that a plug-in's {@code plugin.xml} adds to one of Forager's extension points. */
public interface Contribution {
  /** The plug-in's symbolic name. */
  String plugin();

  /** An attribute of the element, or an empty string. */
  String attribute(String name);

  /** A new instance of the class that the attribute {@code class} names. */
  Object create() throws ReflectiveOperationException;

  /** A file in the plug-in, by its path from the plug-in's root. */
  InputStream open(String path) throws IOException;

  /** Where contributions come from. */
  @FunctionalInterface
  interface Source {
    /** The contributions to an extension point, given by its full id. */
    List<Contribution> contributions(String point);
  }
}
