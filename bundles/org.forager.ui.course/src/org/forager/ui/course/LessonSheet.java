package org.forager.ui.course;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.forager.course.Attempt;
import org.forager.course.Lesson;
import org.forager.course.StudentLesson;
import org.forager.course.page.LessonQuestion;
import org.forager.course.page.PagePart;
import org.forager.ui.course.PageColumn.Section;
import org.forager.ui.course.Prose.Style;
import org.jspecify.annotations.Nullable;

/** A lesson's page above the latest reply. A reply never pushes the task out of sight. */
final class LessonSheet {
  /** The least and the most of the height that a reply takes, in percent. */
  private static final int SMALLEST_REPLY = 12;

  private static final int LARGEST_REPLY = 55;

  /** Pixels kept for a scroll bar and the rule above the reply. */
  private static final int SLACK = 12;

  final SashForm sash;
  private final PageColumn page;
  private final PageColumn reply;
  private Function<String, Optional<byte[]>> pictures = address -> Optional.empty();
  private final Map<LessonQuestion, Control> boxes = new HashMap<>();
  private final Map<Integer, Control> rewards = new HashMap<>();
  private @Nullable Control task;
  private @Nullable LessonQuestion waiting;

  LessonSheet(Composite parent) {
    sash = new SashForm(parent, SWT.VERTICAL);
    page = new PageColumn(sash);
    Composite lower = new Composite(sash, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(lower);
    GridDataFactory.fillDefaults().applyTo(new Label(lower, SWT.SEPARATOR | SWT.HORIZONTAL));
    reply = new PageColumn(lower);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(reply.scroller);
    hush();
  }

  void setFocus() {
    page.body.setFocus();
  }

  private void clear() {
    page.clear(pictures);
    boxes.clear();
    rewards.clear();
    task = null;
    waiting = null;
  }

  void show(Prose words) {
    clear();
    page.add(page.body, words);
    page.arrange();
  }

  /** The numbers on the page come from the name, so the page waits for it. */
  void askName(Lesson lesson, Consumer<String> named) {
    clear();
    page.add(page.body, new Prose().paragraph(lesson.title(), Style.TITLE));
    QuestionBox form = new QuestionBox(page);
    page.markdown(
        form.box,
        "In this lesson, each student has numbers of their own. They come from your name.");
    form.field("Begin", "Your full name", named);
    page.arrange();
  }

  /** Shows the steps that the student has reached, and keeps the place to which it was scrolled. */
  void show(StudentLesson own, Attempt attempt, BiConsumer<LessonQuestion, String> answer) {
    Point origin = page.scroller.getOrigin();
    Lesson lesson = own.lesson();
    pictures = lesson::picture;
    page.body.setRedraw(false);
    try {
      clear();
      int reached = Math.min(attempt.stepsPassed(), lesson.lastStep());
      for (int step = 0; step <= reached && waiting == null; step++) {
        int tasks = lesson.steps().get(step).task().size();
        List<Section> sections = new ArrayList<>();
        List<PagePart> parts = own.visible(step, attempt);
        for (int i = 0; i < parts.size(); i++) {
          List<Section> added = add(own, parts.get(i), attempt, answer);
          if (i < tasks) {
            sections.addAll(added);
          } else if (!added.isEmpty()) {
            rewards.putIfAbsent(step, added.getFirst().start());
          }
        }
        task = task(sections);
      }
      page.arrange();
      page.scroller.setOrigin(origin);
    } finally {
      page.body.setRedraw(true);
    }
  }

  private List<Section> add(
      StudentLesson own,
      PagePart part,
      Attempt attempt,
      BiConsumer<LessonQuestion, String> answer) {
    return switch (part) {
      case PagePart.Passage passage -> page.markdown(page.body, own.fill(passage.markdown()));
      case LessonQuestion question -> {
        Control box =
            new QuestionBox(page)
                .ask(own, question, attempt, typed -> answer.accept(question, typed))
                .box;
        boxes.put(question, box);
        if (question.prediction() && !own.state(question, attempt).answered()) {
          waiting = question;
        }
        yield List.of(new Section("", box));
      }
    };
  }

  /** The section headed "Task", or else the last one with a heading. */
  private static @Nullable Control task(List<Section> sections) {
    List<Section> headed =
        sections.reversed().stream().filter(each -> !each.heading().isEmpty()).toList();
    return headed.stream()
        .filter(each -> each.heading().toLowerCase(Locale.ROOT).contains("task"))
        .findFirst()
        .or(() -> headed.stream().findFirst())
        .or(() -> sections.stream().findFirst())
        .map(Section::start)
        .orElse(null);
  }

  /** The prediction at which the page stops for now. */
  @Nullable LessonQuestion waiting() {
    return waiting;
  }

  void scrollToTop() {
    page.scroller.setOrigin(0, 0);
  }

  void scrollTo(LessonQuestion question) {
    Optional.ofNullable(boxes.get(question)).ifPresent(page::scrollTo);
  }

  /** Goes to what passing a step has brought to light. */
  void scrollToReward(int step) {
    Optional.ofNullable(rewards.getOrDefault(step, task)).ifPresent(page::scrollTo);
  }

  void scrollToTask() {
    Optional.ofNullable(task).ifPresent(page::scrollTo);
  }

  /** Takes the reply away. */
  void hush() {
    reply.clear(pictures);
    sash.setMaximizedControl(page.scroller);
  }

  /** Replaces the reply by some prose and then some Markdown. */
  void say(Prose words, String markdown) {
    reply.clear(pictures);
    if (!words.lines().isEmpty()) {
      reply.add(reply.body, words);
    }
    reply.markdown(reply.body, markdown);
    fitReply();
  }

  /** Puts some words before the reply. */
  void preface(Prose words) {
    reply.add(reply.body, words).moveAbove(null);
    fitReply();
  }

  private void fitReply() {
    Point room = sash.getSize();
    int needed = reply.height(Math.max(100, room.x - SLACK)) + SLACK;
    int share = Math.clamp(100L * needed / Math.max(1, room.y) + 1, SMALLEST_REPLY, LARGEST_REPLY);
    sash.setWeights(100 - share, share);
    sash.setMaximizedControl(null);
    reply.arrange();
    reply.scroller.setOrigin(0, 0);
  }
}
