package org.forager.dsl.validation;

import java.nio.file.Path;
import java.util.Objects;
import org.eclipse.xtext.diagnostics.AbstractDiagnostic;
import org.eclipse.xtext.linking.lazy.LazyLinkingResource;
import org.eclipse.xtext.nodemodel.INode;
import org.forager.core.Message;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Reading;
import org.forager.dsl.syntax.ParsedFile;
import org.jspecify.annotations.Nullable;

/** A model as an EMF resource. Its errors are in a modeller's words, not in the parser's. */
public class CrmResource extends LazyLinkingResource {
  /** Reads the resource's present text, and what it imports. */
  public Reading reading() {
    return ModelReader.read(text(), file());
  }

  Path file() {
    return Path.of(
        getURI().isFile()
            ? getURI().toFileString()
            : Objects.requireNonNullElse(getURI().lastSegment(), "untitled.crm"));
  }

  @Override
  protected void addSyntaxErrors() {
    for (Message message : ParsedFile.parse(text(), file().toString()).messages()) {
      getErrors().add(new Mistake(message));
    }
  }

  private String text() {
    return getParseResult() == null ? "" : getParseResult().getRootNode().getText();
  }

  private static final class Mistake extends AbstractDiagnostic {
    private final Message message;

    Mistake(Message message) {
      this.message = message;
    }

    @Override
    public String getMessage() {
      return message.text();
    }

    @Override
    public String getCode() {
      return message.code();
    }

    @Override
    public String[] getData() {
      return new String[0];
    }

    @Override
    protected @Nullable INode getNode() {
      return null;
    }

    @Override
    public int getOffset() {
      return message.place().offset();
    }

    @Override
    public int getLength() {
      return message.place().length();
    }

    @Override
    public int getLine() {
      return message.place().line();
    }

    @Override
    public int getColumn() {
      return message.place().column();
    }

    @Override
    public int getLineEnd() {
      return getLine();
    }

    @Override
    public int getColumnEnd() {
      return getColumn() + getLength();
    }
  }
}
