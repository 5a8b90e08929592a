package org.forager.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Map;
import org.forager.ui.analysis.LiveModel;
import org.junit.jupiter.api.Test;

class NothingLostTest extends Bench {
  @Test
  void resultsAndSlidersReturnWithTheirModel() throws IOException {
    LiveModel before = open(LOGISTIC);
    before.setScenario("rich");
    before.setValues(Map.of("r", 1.5));
    end(before);
    choose("Axes", "Logarithmic y");
    finished(before.open("probe", Map.of("x", "r=0..2", "points", "11")));
    choose("More", "Show beside");
    page().closeAllEditors(false);
    settle();

    LiveModel after = open(before.source().file());
    assertEquals(logistic(1.5, 20, 1), end(after), 1e-6);
    assertEquals("r = 1.5 at 11 points", finished(after.results().getLast()).verdict());
    assertTrue(chart().logY());
  }

  @Test
  void oldSlidersDoNotHideWhatChangedOnDisk() throws IOException {
    LiveModel before = open(LOGISTIC);
    before.setValues(Map.of("r", 1.5));
    end(before);
    page().closeAllEditors(false);
    settle();
    assertEquals(logistic(0.25, 10, 1), end(open(LOGISTIC.replace("0.5 [", "0.25 ["))), 1e-6);
  }
}
