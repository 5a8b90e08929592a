package org.forager.cli.serve;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonIOException;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Version;
import org.forager.core.Workers;
import org.forager.core.analysis.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Reads requests and answers them in order. One thread reads, so that a cancellation is seen at
 * once; one works; and the caller's reports progress, which also finds out when the client has
 * gone.
 */
public final class LineServer {
  /** Rises only when a change would break a client. */
  private static final int PROTOCOL = 1;

  /** Room for the longest model that the language takes, with every character escaped. */
  private static final int LONGEST_LINE = 32_000_000;

  private static final long PROGRESS_MILLIS = 250;

  private static final Gson JSON =
      new GsonBuilder().serializeNulls().disableHtmlEscaping().create();

  private final Reader in;
  private final Writer out;
  private final Function<Throwable, ForagerException> explain;
  private final ServedModels models = new ServedModels();
  private final ExecutorService worker = Executors.newSingleThreadExecutor(Workers::thread);
  private final Set<Job> open = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Job running;
  private volatile @Nullable IOException broken;

  private static final class Job implements Monitor {
    final JsonElement id;
    volatile boolean cancelled;
    volatile double done;

    Job(JsonElement id) {
      this.id = id;
    }

    @Override
    public boolean cancelled() {
      return cancelled;
    }

    @Override
    public void progress(double share) {
      done = share >= 0 ? Math.min(share, 1) : 0;
    }
  }

  /** {@code explain} turns whatever is thrown into messages for the user. */
  public LineServer(InputStream in, Writer out, Function<Throwable, ForagerException> explain) {
    this.in = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
    this.out = out;
    this.explain = explain;
  }

  /** Serves until the input has ended and all is answered, or nobody reads the output. */
  public void serve() throws IOException {
    JsonObject greeting = new JsonObject();
    greeting.addProperty("protocol", PROTOCOL);
    greeting.addProperty("version", Version.number());
    send(greeting);
    Thread reader = Workers.thread(this::read);
    reader.setDaemon(true);
    reader.start();
    try {
      Job earlier = null;
      while (broken == null && !worker.awaitTermination(PROGRESS_MILLIS, TimeUnit.MILLISECONDS)) {
        Job now = running;
        if (now != null && now.equals(earlier)) {
          report(now);
        }
        earlier = now;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      open.forEach(job -> job.cancelled = true);
      worker.shutdownNow();
    }
    IOException failure = broken;
    if (failure != null) {
      throw failure;
    }
  }

  private void read() {
    try {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c >= 0; ) {
        c = in.read();
        if (c < 0 || c == '\n') {
          accept(line.toString());
          line = new StringBuilder();
        } else if (line.length() <= LONGEST_LINE) {
          line.append((char) c);
        }
      }
    } catch (IOException e) {
      broken = e;
    } finally {
      worker.shutdown();
    }
  }

  private void accept(String line) {
    if (line.isBlank()) {
      return;
    }
    JsonElement id = JsonNull.INSTANCE;
    try {
      if (line.length() > LONGEST_LINE) {
        throw ServedRequest.bad("A line may have at most " + LONGEST_LINE + " characters.");
      }
      ServedRequest request = ServedRequest.parse(line);
      id = request.id();
      Job job = new Job(id);
      if (request.text("method").equals("cancel")) {
        open.stream()
            .filter(other -> other.id.equals(job.id))
            .forEach(other -> other.cancelled = true);
      } else {
        open.add(job);
        worker.execute(() -> answer(job, request));
      }
    } catch (ForagerException fault) {
      JsonObject reply = reply(id, "error", ResultJson.error(fault));
      worker.execute(() -> send(reply));
    }
  }

  private void answer(Job job, ServedRequest request) {
    running = job;
    JsonObject reply;
    try {
      if (job.cancelled) {
        throw new CancellationException();
      }
      reply = reply(job.id, "result", models.answer(request, job));
    } catch (CancellationException e) {
      reply =
          reply(
              job.id,
              "error",
              ResultJson.error(
                  "cancelled",
                  List.of(Message.error("cancelled", "The work was cancelled.", Place.NOWHERE))));
    } catch (RuntimeException | Error e) {
      reply = reply(job.id, "error", ResultJson.error(explain.apply(e)));
    }
    running = null;
    open.remove(job);
    send(reply);
  }

  /** Holds the lock from the test to the line, so that no progress follows its request's reply. */
  private synchronized void report(Job job) {
    if (job.equals(running)) {
      send(reply(job.id, "progress", new JsonPrimitive(job.done)));
    }
  }

  private static JsonObject reply(JsonElement id, String sort, JsonElement content) {
    JsonObject reply = new JsonObject();
    reply.add("id", id);
    reply.add(sort, content);
    return reply;
  }

  private synchronized void send(JsonObject line) {
    try {
      JSON.toJson(line, out);
      out.append('\n').flush();
    } catch (IOException e) {
      broken = e;
    } catch (JsonIOException e) {
      broken = e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }
}
