import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.library.Forager;

/** Times exact jumps on the two models of jumps.cpp, by the least processor time for an event. */
public final class Jumps {
  private static final String IMMIGRATION =
      """
      model Immigration
      parameter alpha = 10  parameter mu = 0.1
      consumer N { starts 100  immigrates alpha  loses mu }
      """;
  private static final String PREDATION =
      """
      model Predation
      parameter b = 1  parameter c = 0.002  parameter a = 0.01
      parameter h = 0.01  parameter e = 0.5  parameter m = 0.5
      consumer prey { starts 200  grows b  loses c * prey  immigrates 1 }
      consumer predator { starts 100  eats prey at a * prey handling h efficiency e  loses m }
      """;

  public static void main(String[] arguments) {
    time("immigration", IMMIGRATION, 1e4);
    time("predation", PREDATION, 1e3);
  }

  private static void time(String name, String text, double until) {
    Model model = Forager.parse(text).withIndividuals(1);
    Run run = Run.at(new double[] {until}, List.of());
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 15; round++) {
      long events = 0;
      long began = clock.getCurrentThreadCpuTime();
      for (int k = 0; k < 20; k++) {
        events += model.withSeed(20L * round + k).simulate(run, (t, row) -> {}).orThrow().steps();
      }
      best = Math.min(best, (double) (clock.getCurrentThreadCpuTime() - began) / events);
    }
    System.out.printf("Forager  %-12s %5.1f ns an event%n", name, best);
  }
}
