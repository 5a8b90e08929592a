package org.forager.ui.editor.internal;

import java.util.Locale;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Image;
import org.forager.dsl.ide.TextRole;
import org.osgi.framework.FrameworkUtil;

/** A small picture for each role, for the outline and for completions. */
final class Icons {
  private Icons() {}

  static Image of(TextRole style) {
    String name =
        switch (style) {
          case PARAMETER, FORMULA, RESOURCE, LEVEL, CONSUMER, STATE, FUNCTION, UNIT, TITLE ->
              style.name().toLowerCase(Locale.ROOT);
          case SET, LOCAL -> "set";
          default -> "word";
        };
    String key = "org.forager.ui.editor." + name;
    ImageRegistry registry = JFaceResources.getImageRegistry();
    if (registry.getDescriptor(key) == null) {
      registry.put(
          key,
          ImageDescriptor.createFromURL(
              FrameworkUtil.getBundle(Icons.class).getEntry("icons/" + name + ".svg")));
    }
    return registry.get(key);
  }
}
