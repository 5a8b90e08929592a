package org.forager.dsl.lowering;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.ForagerException;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Samples;
import org.forager.core.system.Constants;
import org.forager.core.system.EquationSystem;
import org.forager.core.units.Unit;
import org.forager.data.DataFile;
import org.forager.dsl.crm.Call;
import org.forager.dsl.crm.Expression;
import org.forager.dsl.crm.TextLiteral;
import org.forager.dsl.names.Imports;
import org.forager.dsl.syntax.SourceText;
import org.forager.dsl.units.InferredUnit;
import org.forager.dsl.units.UnitValue;

/** Lowers {@code series} and {@code table}, which read data files. */
final class DataLowering {
  private final LoweringContext context;
  private final FormulaLowering formulas;
  private final Map<Path, DataFile> files = new HashMap<>();
  private final Map<List<Object>, DataFile.Series> series = new HashMap<>();
  private final Map<List<Object>, Samples> tables = new HashMap<>();

  DataLowering(LoweringContext context, FormulaLowering formulas) {
    this.context = context;
    this.formulas = formulas;
  }

  /** {@code series(file, column)}, or with a third argument the value at that time. */
  UnitValue series(Call call, FormulaContext frame) {
    List<Expression> arguments = call.getArguments();
    if (!(arguments.get(0) instanceof TextLiteral file
        && arguments.get(1) instanceof TextLiteral column)) {
      return wrong(
          "'series' takes a file and a column in quotes: series(\"rain.csv\", \"rain\").",
          call,
          frame);
    }
    if (arguments.size() == 2 && frame.constant() != null) {
      formulas.notConstant("the time, through 'series'", call, frame);
      return UnitValue.BROKEN;
    }
    Expr time =
        arguments.size() == 2
            ? Expr.TIME
            : formulas.timed(arguments.get(2), frame, InferredUnit.PURE, 1, "a time must be");
    try {
      Path path = Imports.locate(call, file.getText());
      InferredUnit clock = context.converter().time();
      DataFile.Series found =
          series.computeIfAbsent(
              List.of(path, column.getText()),
              key -> read(path, call).series(column.getText(), clock.label()));
      found.notes().forEach(note -> note(path, note, call));
      Unit unit = found.unitIn(context.units()::fromHeader, note -> note(path, note, call));
      return new UnitValue(
          new Expr.Series(found.samples(), time),
          unit == null ? InferredUnit.UNCHECKED.named(column.getText()) : InferredUnit.known(unit));
    } catch (ForagerException failure) {
      Imports.blame(failure, call, context.report());
      return UnitValue.BROKEN;
    }
  }

  /**
   * {@code table(file, i)} or {@code table(file, i, j)}, whose rows and columns are the sets'
   * members.
   */
  UnitValue table(Call call, FormulaContext frame) {
    List<Binding> indices = new ArrayList<>();
    for (Expression argument : call.getArguments().subList(1, call.getArguments().size())) {
      Binding index = formulas.sets().index(formulas.operand(argument, frame, null).expr(), frame);
      if (index != null) {
        indices.add(index);
      }
    }
    if (!(call.getArguments().getFirst() instanceof TextLiteral file)
        || indices.size() != call.getArguments().size() - 1) {
      return wrong(
          "'table' takes a file in quotes and one or two indices, as in: parameter c[i in species, j in foods] = table(\"prefs.csv\", i, j).",
          call,
          frame);
    }
    if (context.report().hasErrors()) {
      return UnitValue.BROKEN;
    }
    try {
      Path path = Imports.locate(call, file.getText());
      List<String> rows = labels(indices.getFirst());
      List<String> columns = indices.size() == 1 ? List.of() : labels(indices.get(1));
      Samples samples =
          tables.computeIfAbsent(
              List.of(path, rows, columns), key -> read(path, call).table(rows, columns));
      SetLowering sets = formulas.sets();
      Expr column = indices.size() == 1 ? Expr.ONE : sets.position(indices.get(1));
      return new UnitValue(
          new Expr.Lookup(samples, sets.position(indices.getFirst()), column),
          InferredUnit.UNCHECKED.named(file.getText()));
    } catch (ForagerException failure) {
      Imports.blame(failure, call, context.report());
      return UnitValue.BROKEN;
    }
  }

  private List<String> labels(Binding index) {
    EquationSystem known = formulas.quantities().soFar();
    return Arrays.stream(new Constants(known).members(index.set()))
        .mapToObj(known.set(index.set())::label)
        .toList();
  }

  private DataFile read(Path path, Call call) {
    DataFile file = files.get(path);
    if (file == null) {
      file = DataFile.read(Imports.regular(path));
      files.put(path, file);
      file.notes().forEach(note -> note(path, note, call));
    }
    return file;
  }

  private void note(Path path, String note, Call call) {
    context.report().warning("data-note", path.getFileName() + ": " + note, SourceText.place(call));
  }

  private UnitValue wrong(String text, Call call, FormulaContext frame) {
    context.report().error("wrong-arguments", text, frame.site(call).place());
    return UnitValue.BROKEN;
  }
}
