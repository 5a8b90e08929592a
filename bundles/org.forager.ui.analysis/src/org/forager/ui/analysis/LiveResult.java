package org.forager.ui.analysis;

import java.util.List;
import java.util.Map;
import org.forager.core.Message;
import org.forager.core.result.Result;
import org.jspecify.annotations.Nullable;

/**
 * An analysis that follows a {@link LiveModel}. It is computed off the UI thread, and only while
 * its tab is in view. Use it on the UI thread.
 */
public interface LiveResult {
  LiveModel owner();

  String kind();

  /** The name of its {@code analysis} line, or its kind if it has none. */
  String title();

  /** As on the command line. */
  Map<String, String> options();

  /** Changes one option and computes again. An empty text gives the option its default. */
  void setOption(String name, String text);

  /** The last good result, which may be coarse or stale; null until there has been one. */
  @Nullable Result result();

  /** Whether {@link #result} is the finished answer for the present text, values and options. */
  boolean current();

  /** Why the last attempt gave no result, if it did not. */
  List<Message> errors();

  void close();
}
