package org.forager.course.page;

import java.util.List;
import java.util.stream.Stream;

/** One task of a lesson. {@code after} is shown once the student's model has passed. */
public record LessonStep(
    List<PagePart> task, List<PagePart> after, List<Requirement> requirements) {
  public List<PagePart> parts() {
    return Stream.concat(task.stream(), after.stream()).toList();
  }

  public List<LessonQuestion> questions() {
    return parts().stream()
        .filter(LessonQuestion.class::isInstance)
        .map(LessonQuestion.class::cast)
        .toList();
  }
}
