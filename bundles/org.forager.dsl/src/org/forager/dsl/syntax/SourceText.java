package org.forager.dsl.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.eclipse.emf.common.notify.Adapter;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.forager.core.Place;
import org.forager.dsl.crm.Statement;

/** A file's text and tokens; it knows where in them each parsed element lies. */
public final class SourceText {
  private final String file;
  private final String text;
  private final List<Token> tokens;
  private final int[] lineStarts;

  /** Ties a parsed tree to its text. */
  private static final class Tie extends AdapterImpl {
    private final SourceText source;

    Tie(SourceText source) {
      this.source = source;
    }
  }

  SourceText(String text, String file) {
    this.file = file;
    this.text = text;
    this.tokens = Scanner.scan(text);
    int[] starts = new int[64];
    int lines = 1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        starts = lines == starts.length ? Arrays.copyOf(starts, 2 * lines) : starts;
        starts[lines++] = i + 1;
      }
    }
    this.lineStarts = Arrays.copyOf(starts, lines);
  }

  /** The text that an element was parsed from. */
  public static SourceText of(EObject element) {
    for (Adapter adapter : EcoreUtil.getRootContainer(element).eAdapters()) {
      if (adapter instanceof Tie tie) {
        return tie.source;
      }
    }
    throw new IllegalArgumentException("The element has no text.");
  }

  /** The whole of an element. */
  public static Place place(EObject element) {
    INode node = NodeModelUtils.getNode(element);
    int offset = node.getOffset();
    return of(element).place(offset, Math.max(0, node.getEndOffset() - offset));
  }

  /** An element as it is written, on one line. */
  public static String quote(EObject element) {
    Place place = place(element);
    String written = of(element).text.substring(place.offset(), place.offset() + place.length());
    return (written.length() > 60 ? written.substring(0, 57) + "..." : written)
        .replaceAll("\\s+", " ");
  }

  /**
   * Where an element writes {@code name}, looking past its first {@code skip} words and symbols.
   */
  public static Place name(EObject element, int skip, String name) {
    SourceText source = of(element);
    int seen = 0;
    for (int i = source.firstToken(element); i < source.tokens.size() && seen < skip + 4; i++) {
      Token token = source.tokens.get(i);
      if (!token.isHidden() && seen++ >= skip && Quotes.strip(token.text()).equals(name)) {
        return source.place(token);
      }
    }
    return place(element);
  }

  /** The documentation comment before an element, without its stars; empty if there is none. */
  public static String documentation(EObject element) {
    SourceText source = of(element);
    for (int i = source.firstToken(element) - 1; i >= 0 && source.tokens.get(i).isHidden(); i--) {
      String comment = source.tokens.get(i).text();
      if (comment.length() > 4 && comment.startsWith("/**")) {
        StringJoiner lines = new StringJoiner("\n");
        for (String line : comment.substring(3, comment.length() - 2).lines().toList()) {
          String bare = line.strip();
          lines.add(bare.equals("*") || bare.startsWith("* ") ? bare.substring(1).strip() : bare);
        }
        return lines.toString().strip();
      }
    }
    return "";
  }

  /** Where a new declaration can go: before the statement of an element, and its documentation. */
  public static Place before(EObject element) {
    EObject statement = element;
    while (!(statement instanceof Statement) && statement.eContainer() != null) {
      statement = statement.eContainer();
    }
    SourceText source = of(element);
    int first = source.firstToken(statement);
    int offset = source.tokens.get(first).offset();
    for (int i = first - 1; i >= 0 && source.tokens.get(i).isHidden(); i--) {
      if (source.tokens.get(i).text().startsWith("/**")) {
        offset = source.tokens.get(i).offset();
        break;
      }
    }
    return source.place(offset, 0);
  }

  /** The last word or symbol of an element. */
  public static Place last(EObject element) {
    SourceText source = of(element);
    int end = after(element).offset();
    int i = source.firstToken(element);
    while (source.tokens.get(i).end() < end) {
      i++;
    }
    return source.place(source.tokens.get(i));
  }

  /** The empty place just after an element. */
  public static Place after(EObject element) {
    Place place = place(element);
    return of(element).place(place.offset() + place.length(), 0);
  }

  public String file() {
    return file;
  }

  public Place place(int offset, int length) {
    int line = line(offset);
    return new Place(file, line, offset - lineStarts[line - 1] + 1, offset, length);
  }

  /** The line ending that the text uses. */
  public String newline() {
    return text.contains("\r\n") ? "\r\n" : "\n";
  }

  Place place(Token token) {
    return place(token.offset(), token.text().length());
  }

  int line(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public String text() {
    return text;
  }

  List<Token> tokens() {
    return tokens;
  }

  void tie(EObject root) {
    root.eAdapters().add(new Tie(this));
  }

  private int firstToken(EObject element) {
    int offset = NodeModelUtils.getNode(element).getOffset();
    int low = 0;
    int high = tokens.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (tokens.get(middle).offset() <= offset) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
