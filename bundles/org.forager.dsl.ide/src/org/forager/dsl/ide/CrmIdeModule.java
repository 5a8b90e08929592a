package org.forager.dsl.ide;

/** Use this class to register ide components. */
public class CrmIdeModule extends AbstractCrmIdeModule {}
