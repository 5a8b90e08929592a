package org.forager.dsl.lowering;

import org.forager.dsl.checks.SetChecks;
import org.forager.dsl.names.NameTable;
import org.forager.dsl.syntax.MessageList;
import org.forager.dsl.units.UnitConverter;
import org.forager.dsl.units.WrittenUnits;

/** What the parts of the lowering share. */
record LoweringContext(
    NameTable names,
    MessageList report,
    WrittenUnits units,
    UnitConverter converter,
    SetChecks setChecks,
    boolean discrete) {}
