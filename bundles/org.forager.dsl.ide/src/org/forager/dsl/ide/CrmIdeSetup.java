package org.forager.dsl.ide;

import com.google.inject.Guice;
import com.google.inject.Injector;
import org.eclipse.xtext.util.Modules2;
import org.forager.dsl.CrmRuntimeModule;
import org.forager.dsl.CrmStandaloneSetup;

/** Initialization support for running Xtext languages as language servers. */
public class CrmIdeSetup extends CrmStandaloneSetup {

  @Override
  public Injector createInjector() {
    return Guice.createInjector(Modules2.mixin(new CrmRuntimeModule(), new CrmIdeModule()));
  }
}
