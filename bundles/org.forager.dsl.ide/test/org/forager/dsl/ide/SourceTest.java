package org.forager.dsl.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.forager.core.Message;
import org.junit.jupiter.api.Test;

class SourceTest {
  @Test
  void aFaultOfTheReaderIsLoggedAndMarkedAsAnError() {
    Error fault = new StackOverflowError();
    List<Throwable> logged = new ArrayList<>();
    EditorText source =
        EditorText.read(
            "model M\nparameter a = 1\n",
            Path.of("m.crm"),
            () -> {
              throw fault;
            },
            logged::add);
    assertEquals(List.of(fault), logged);
    assertNull(source.reading().system());
    assertEquals(List.of("internal"), source.messages().stream().map(Message::code).toList());
    assertTrue(source.messages().getFirst().isError());
    assertTrue(source.holds(source.messages().getFirst().place()));
  }
}
