package org.forager.dsl.lowering;

import org.forager.dsl.checks.SetChecks;
import org.forager.dsl.names.Names;
import org.forager.dsl.syntax.Report;
import org.forager.dsl.units.Converter;
import org.forager.dsl.units.WrittenUnits;

/** What the parts of the lowering share. */
record Workshop(
    Names names,
    Report report,
    WrittenUnits units,
    Converter converter,
    SetChecks setChecks,
    boolean discrete) {}
