package org.forager.dsl;

/** Registers the language with EMF where there is no extension registry. */
public class CrmStandaloneSetup extends CrmStandaloneSetupGenerated {}
