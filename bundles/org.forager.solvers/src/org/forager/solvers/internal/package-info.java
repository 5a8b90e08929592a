/**
 * The built-in steppers. {@link BuiltInSolvers} lists them. The default is {@link
 * SwitchingStepper}, which moves between {@link ExplicitStepper} and the implicit {@link
 * RadauStepper} as stiffness comes and goes.
 */
package org.forager.solvers.internal;
