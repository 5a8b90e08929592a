package org.forager.dsl.scoping;

/** Xtext asks for one. The grammar has no cross-references: a {@code Reading} resolves names. */
public class CrmScopeProvider extends AbstractCrmScopeProvider {}
