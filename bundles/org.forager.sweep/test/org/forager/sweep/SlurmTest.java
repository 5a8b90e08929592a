package org.forager.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.forager.core.ForagerException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlurmTest {
  @Test
  void anArrayKeepsToTheClustersLimits() {
    assertEquals(1001, Slurm.largestArray("MaxArraySize = 1001\nMaxJobCount = 10000"));
    assertEquals(
        50,
        Slurm.largestArray("MaxArraySize = 9000\nSchedulerParameters = defer,max_array_tasks=50"));
    assertEquals(100, Slurm.largestArray("MaxArraySize = 9000\nMaxJobCount = 200"));
    assertThrows(ForagerException.class, () -> Slurm.largestArray("MaxArraySize = 0"));
  }

  @Test
  void aJobKeepsItsCluster() {
    Slurm.Job job = Slurm.Job.parse("sbatch: welcome\n17;north\n");
    assertEquals(List.of("scancel", "--clusters=north", "17"), job.cancelCommand());
    assertEquals(List.of("scancel", "17"), Slurm.Job.parse("17\n").cancelCommand());
    assertEquals(
        List.of(new Slurm.Task(job, "PENDING", "Priority")),
        Slurm.parseTasks("CLUSTER: north\n17|PENDING|Priority\n", "north"));
  }

  @Test
  void aTaskWithNoEnvironmentGetsItsSettings(@TempDir Path folder) throws IOException {
    String home = "/it's $(here)";
    List<String> command = List.of("/bin/sh", "-c", "printf %s \"$FORAGER_HOME\"");
    ProcessBuilder task =
        new ProcessBuilder(
            "/bin/sh", "-c", JobArray.script(command, folder, 1, Map.of("FORAGER_HOME", home)));
    task.environment().clear();
    task.environment().put("SLURM_ARRAY_TASK_ID", "0");
    assertEquals(
        home, new String(task.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8));
  }

  @Test
  void tasksAreListedAsRanges() {
    assertEquals("0-2,4,6-7", Slurm.ranges(BitSet.valueOf(new long[] {0b11010111})));
  }

  @Test
  void aUsersWordsStayWordsInTheScript(@TempDir Path temporary) throws IOException {
    Path folder = Files.createDirectory(temporary.resolve("it's $HOME"));
    String word = "a'b $(touch x) `touch y` \"c\"; \n#SBATCH";
    ProcessBuilder task =
        new ProcessBuilder(
            "sh", "-c", JobArray.script(List.of("printf", "%s|", word), folder, 4, Map.of()));
    task.environment().put("SLURM_ARRAY_TASK_ID", "2");
    assertEquals(
        word + "|--shard|3/4|",
        new String(task.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    assertFalse(Files.exists(folder.resolve("x")) || Files.exists(folder.resolve("y")));
  }
}
