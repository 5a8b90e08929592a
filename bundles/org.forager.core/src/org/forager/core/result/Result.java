package org.forager.core.result;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.core.Message;
import org.jspecify.annotations.Nullable;

/**
 * What an analysis found, as plain data.
 *
 * @param verdict the finding in a sentence or two
 * @param summary named Doubles, Strings and Booleans
 * @param tables the main table first
 * @param charts the main chart first
 * @param failure why the numerics stopped early, if they did; the tables then hold what was reached
 */
public record Result(
    String verdict,
    Map<String, Object> summary,
    List<Table> tables,
    List<Chart> charts,
    List<String> notes,
    @Nullable Message failure) {
  public Result {
    summary = Collections.unmodifiableMap(new LinkedHashMap<>(summary));
    tables = List.copyOf(tables);
    charts = List.copyOf(charts);
    notes = List.copyOf(notes);
  }

  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    Builder builder = new Builder().verdict(verdict).notes(notes).failure(failure);
    summary.forEach(builder::summary);
    tables.forEach(builder::table);
    charts.forEach(builder::chart);
    return builder;
  }

  public Table table(String name) {
    return tables.stream()
        .filter(table -> table.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("There is no table '" + name + "'."));
  }

  /** Collects the parts of a result. A note that is repeated is kept once. */
  public static final class Builder {
    private final Map<String, Object> summary = new LinkedHashMap<>();
    private final List<Table> tables = new ArrayList<>();
    private final List<Chart> charts = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private String verdict = "";
    private @Nullable Message failure;

    private Builder() {}

    public Builder verdict(String sentence) {
      verdict = sentence;
      return this;
    }

    public Builder summary(String name, Object value) {
      summary.put(name, value instanceof Number number ? (Object) number.doubleValue() : value);
      return this;
    }

    public Builder table(Table table) {
      tables.add(table);
      return this;
    }

    public Builder chart(Chart chart) {
      charts.add(chart);
      return this;
    }

    public Builder note(String note) {
      notes.add(note);
      return this;
    }

    public Builder notes(Collection<String> more) {
      notes.addAll(more);
      return this;
    }

    public Builder failure(@Nullable Message message) {
      failure = message;
      return this;
    }

    public Result build() {
      return new Result(verdict, summary, tables, charts, List.copyOf(notes), failure);
    }
  }
}
