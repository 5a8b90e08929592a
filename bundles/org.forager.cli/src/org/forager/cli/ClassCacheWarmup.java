package org.forager.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the usual commands on a small model, so that the launcher can cache the classes that they
 * load. Nothing that it computes is kept.
 */
public final class ClassCacheWarmup {
  private static final String MODEL =
      """
      /** Two grazers on a lawn, and a predator-prey pair beside them. */
      model Rehearsal
      time in day
      parameter r = 1 [1/day] in 0 .. 2
      parameter K = 2 * 1.5
      let cover = 1 - lawn.bare
      resource lawn {
        level bare holds 0
        level thick holds 1 starts 1
        transition bare -> thick at r
      }
      resource R { starts 1  renews logistic(R, r, K) }
      consumer A { starts 0.1  depletes lawn.thick to bare at 1 handling 0.1 efficiency 0.5  loses 0.1 }
      consumer B { starts 0.1  eats R at holling2(R, 1, 0.1) efficiency 0.5  loses 0.4 }
      event cull at 5 { B = B / 2 }
      scenario rich { K = 4 }
      analysis course = simulate(until: 10)
      """;

  private ClassCacheWarmup() {}

  public static void main(String[] args) throws IOException {
    Path model = Files.writeString(Files.createTempFile("forager", ".crm"), MODEL);
    try {
      Console silent =
          new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err);
      for (String line :
          List.of(
              "check",
              "invasion --set r=2",
              "simulate --until 20 --format csv",
              "equilibria --scenario rich --format json")) {
        List<String> words = new ArrayList<>(List.of(line.split(" ", -1)));
        words.add(1, model.toString());
        Main.run(words, silent);
      }
    } finally {
      Files.delete(model);
    }
  }
}
