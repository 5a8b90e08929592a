package org.forager.dsl.validation;

/** Reports the messages of a reading through Xtext. */
public class CrmValidator extends AbstractCrmValidator {}
