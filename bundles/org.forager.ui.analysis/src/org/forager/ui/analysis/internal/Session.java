package org.forager.ui.analysis.internal;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.swt.widgets.Display;
import org.forager.core.Message;
import org.forager.core.model.Model;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Scenario;
import org.forager.dsl.Definition;
import org.forager.dsl.Reading;
import org.forager.ui.analysis.LiveListener;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.LiveResult;
import org.forager.ui.editor.ModelListener;
import org.forager.ui.editor.OpenModel;
import org.jspecify.annotations.Nullable;

/** Keeps the compiled model of one editor in step with its text and its sliders. */
public final class Session implements LiveModel {
  private static final Map<OpenModel, Session> OPEN = new HashMap<>();

  private final OpenModel source;
  private final Display display = Display.getCurrent();
  private final List<LiveListener> listeners = new CopyOnWriteArrayList<>();
  private final Map<String, Double> values = new LinkedHashMap<>();
  private final Latest compiler = new Latest(display, this::failed);
  private final Tabs tabs = new Tabs(this);
  private final Runnable store = () -> SessionStore.save(this);
  private @Nullable EquationSystem system;
  private @Nullable Snapshot snapshot;
  private List<Message> textErrors = List.of();
  private List<Message> otherErrors = List.of();
  private String scenario = Scenario.BASE;
  private boolean renamed;
  private Runnable afterReading = () -> {};

  private Session(OpenModel source) {
    this.source = source;
  }

  public static Session of(OpenModel source) {
    Session session = OPEN.get(source);
    if (session == null) {
      session = new Session(source);
      OPEN.put(source, session);
      session.start();
    }
    return session;
  }

  private void start() {
    SessionStore.load(this);
    source.addListener(
        new ModelListener() {
          @Override
          public void read(OpenModel model, Reading reading) {
            Session.this.read(reading);
          }

          @Override
          public void renamed(OpenModel model, String from, String to) {
            afterReading = () -> follow(new NameChange(from, to));
          }

          @Override
          public void closed(OpenModel model) {
            display.timerExec(-1, store);
            store.run();
            compiler.cancel();
            tabs.all().forEach(OpenResult::abandon);
            OPEN.remove(source);
          }
        });
    Reading reading = source.reading();
    if (reading != null) {
      read(reading);
    }
  }

  /** Adds a listener, and returns what removes it. */
  public Runnable listen(LiveListener listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  void tell(Consumer<LiveListener> news) {
    listeners.forEach(listener -> SafeRunner.run(() -> news.accept(listener)));
  }

  /** Stores the sliders and the tabs soon, so that even a killed process keeps them. */
  void remember() {
    display.timerExec(700, store);
  }

  private void read(Reading reading) {
    textErrors = reading.messages().stream().filter(Message::isError).toList();
    if (reading.system() == null) {
      changed();
      return;
    }
    system = reading.system();
    afterReading.run();
    afterReading = () -> {};
    compile();
  }

  /** Carries a new name into the sliders, the scenario and the options that are not saved. */
  private void follow(NameChange change) {
    Reading reading = source.reading();
    // If the old name lives on, what was renamed is a local one that hid it.
    if (reading == null
        || reading.definitions().stream()
            .filter(one -> one.origin() != Definition.Origin.LIBRARY)
            .anyMatch(one -> one.name().equals(change.from()))) {
      return;
    }
    Map<String, Double> before = new LinkedHashMap<>(values);
    values.clear();
    before.forEach((name, value) -> values.put(change.in(name), value));
    scenario = change.in(scenario);
    tabs.all().forEach(result -> result.follow(change));
    renamed = true;
  }

  private void compile() {
    EquationSystem text = system;
    if (text != null) {
      compiler.submit(
          Latest.PATIENT,
          () -> {
            // Beside the old text, a renamed value would pass for one that was just typed.
            Snapshot before = renamed ? null : snapshot;
            renamed = false;
            String wanted = scenario;
            Map<String, Double> sliders = new LinkedHashMap<>(values);
            return ticket -> {
              Snapshot next = Snapshot.of(before, text, wanted, sliders);
              return () -> compiled(next);
            };
          });
      remember();
    }
  }

  private void compiled(Snapshot next) {
    snapshot = next;
    otherErrors = next.refused();
    values.keySet().removeAll(next.dropped());
    if (!compiler.superseded()) {
      scenario = next.scenario();
    }
    tabs.follow(next);
    changed();
  }

  private void failed(List<Message> errors) {
    otherErrors = errors;
    changed();
  }

  private void changed() {
    tabs.all().forEach(OpenResult::refresh);
    tell(listener -> listener.modelChanged(this));
  }

  /** Whether a change of the text or the sliders has yet to reach {@link #model}. */
  boolean compiling() {
    return compiler.busy();
  }

  public @Nullable Snapshot snapshot() {
    return snapshot;
  }

  public Tabs tabs() {
    return tabs;
  }

  /** Whether the text has no errors, so that Forager can edit it. */
  public boolean writable() {
    return snapshot != null && textErrors.isEmpty();
  }

  /** What the scenario and the sliders set between them. */
  public Map<String, Double> settings() {
    Map<String, Double> settings =
        new LinkedHashMap<>(snapshot == null ? Map.of() : snapshot.rest().model().settings());
    settings.putAll(values);
    return settings;
  }

  /** Makes the text say what the scenario and the sliders do, as one undoable edit. */
  public void writeToText() {
    edit(() -> source.writeValues(settings()), Scenario.BASE);
  }

  public void saveAsScenario(String name) {
    edit(() -> source.addScenario(name, settings()), name);
  }

  /** After an edit on the user's behalf, so that Undo reaches it. */
  void focusEditor() {
    source.editor().getSite().getPage().activate(source.editor());
  }

  /** The sliders give way only when the edit has been read, so that results do not jump between. */
  private void edit(Runnable edit, String newScenario) {
    String before = source.document().get();
    edit.run();
    focusEditor();
    Runnable adopt =
        () -> {
          scenario = newScenario;
          values.clear();
        };
    if (before.equals(source.document().get())) {
      adopt.run();
      compile();
    } else {
      afterReading = adopt;
    }
  }

  @Override
  public OpenModel source() {
    return source;
  }

  @Override
  public @Nullable Model model() {
    return snapshot == null ? null : snapshot.model();
  }

  @Override
  public List<Message> errors() {
    return textErrors.isEmpty() ? otherErrors : textErrors;
  }

  @Override
  public Map<String, Double> values() {
    return Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  @Override
  public void setValues(Map<String, Double> changes) {
    if (!values.entrySet().containsAll(changes.entrySet())) {
      values.putAll(changes);
      compile();
    }
  }

  @Override
  public void resetValues(Collection<String> names) {
    if (values.keySet().removeAll(Set.copyOf(names))) {
      compile();
    }
  }

  @Override
  public String scenario() {
    return scenario;
  }

  @Override
  public void setScenario(String name) {
    scenario = name;
    compile();
  }

  @Override
  public List<LiveResult> results() {
    return List.copyOf(tabs.all());
  }

  @Override
  public OpenResult open(String kind, Map<String, String> options) {
    return tabs.open(kind, options, Map.of());
  }

  @Override
  public Optional<LiveResult> openSaved(String name) {
    return Optional.ofNullable(snapshot).flatMap(known -> known.saved(name)).map(tabs::open);
  }
}
