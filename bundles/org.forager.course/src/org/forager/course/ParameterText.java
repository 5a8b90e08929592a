package org.forager.course;

import java.util.Map;
import java.util.Optional;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.parser.IParseResult;
import org.forager.core.Numbers;
import org.forager.core.system.Declaration;
import org.forager.dsl.Reading;
import org.forager.dsl.crm.ModelFile;
import org.forager.dsl.crm.ParameterDecl;
import org.forager.dsl.crm.Statement;

/** Finds and rewrites values in the text of a model that has no errors. */
final class ParameterText {
  private ParameterText() {}

  /** The text with other values for the plain parameters that it has, in their own units. */
  static String with(Reading model, Map<String, Double> values) {
    StringBuilder text = new StringBuilder(model.text());
    IParseResult parsed = model.parseResult();
    if (parsed != null && parsed.getRootASTElement() instanceof ModelFile root) {
      for (Statement statement : root.getStatements().reversed()) {
        if (statement instanceof ParameterDecl written && values.containsKey(written.getName())) {
          String unit = find(model, written.getName()).map(each -> each.symbol().unit()).orElse("");
          INode node = NodeModelUtils.findActualNodeFor(written.getValue());
          text.replace(
              node.getOffset(),
              node.getEndOffset(),
              Numbers.exact(values.get(written.getName()))
                  + (unit.isEmpty() ? "" : " [" + unit + "]"));
        }
      }
    }
    return text.toString();
  }

  /** A parameter without indices, declared in the model's own file. */
  static Optional<Declaration.Parameter> find(Reading model, String name) {
    String file = model.orThrow().symbol().place().file();
    return model.orThrow().all(Declaration.Parameter.class).stream()
        .filter(each -> each.name().equals(name) && each.symbol().indices().isEmpty())
        .filter(each -> each.symbol().place().file().equals(file))
        .findFirst();
  }
}
