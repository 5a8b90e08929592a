package org.forager.core.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.RegistryFactory;
import org.forager.core.plugin.Contribution;

/** Contributions from Eclipse's extension registry. */
public final class RegistrySource implements Contribution.Source {
  @Override
  public List<Contribution> contributions(String point) {
    return Arrays.stream(RegistryFactory.getRegistry().getConfigurationElementsFor(point))
        .<Contribution>map(Registered::new)
        .toList();
  }

  private record Registered(IConfigurationElement element) implements Contribution {
    @Override
    public String plugin() {
      return element.getContributor().getName();
    }

    @Override
    public String attribute(String name) {
      return Objects.requireNonNullElse(element.getAttribute(name), "");
    }

    @Override
    public Object create() throws ReflectiveOperationException {
      try {
        return element.createExecutableExtension("class");
      } catch (CoreException e) {
        throw new ReflectiveOperationException(e);
      }
    }

    @Override
    public InputStream open(String path) throws IOException {
      org.osgi.framework.Bundle bundle =
          org.eclipse.core.runtime.ContributorFactoryOSGi.resolve(element.getContributor());
      URL entry = bundle == null ? null : bundle.getEntry(path);
      if (entry == null) {
        throw new NoSuchFileException(path);
      }
      return entry.openStream();
    }
  }
}
