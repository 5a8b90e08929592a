package org.forager.course.compare;

import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.parser.IParseResult;
import org.forager.core.Place;
import org.forager.dsl.Reading;

/** Finds the lines of a block that leave no place of their own in the equation system. */
final class KeywordPlace {
  private KeywordPlace() {}

  /** The first such word within a declaration, or else the declaration. */
  static Place in(Reading model, Place declaration, String word) {
    IParseResult parsed = model.parseResult();
    INode name =
        parsed == null
            ? null
            : NodeModelUtils.findLeafNodeAtOffset(parsed.getRootNode(), declaration.offset());
    if (name != null) {
      INode block =
          NodeModelUtils.findActualNodeFor(NodeModelUtils.findActualSemanticObjectFor(name));
      for (ILeafNode leaf : block.getLeafNodes()) {
        if (!leaf.isHidden() && leaf.getText().equals(word)) {
          int column = leaf.getOffset() - model.text().lastIndexOf('\n', leaf.getOffset());
          return new Place(
              declaration.file(), leaf.getStartLine(), column, leaf.getOffset(), leaf.getLength());
        }
      }
    }
    return declaration;
  }
}
