package org.forager.dsl.ide.completion;

import java.util.List;
import java.util.Optional;
import org.forager.dsl.ide.Snippet;

/**
 * A whole statement, block or line that completion offers, and that explains its keyword.
 *
 * @param pattern as {@link Snippet#of} reads it, once {@link BlockFilling} has filled its holes
 */
public record PhraseTemplate(Where where, String label, String pattern, String meaning) {
  /** Where a phrase can stand. */
  public enum Where {
    START,
    TOP,
    RESOURCE,
    CONSUMER,
    /** In a resource and in a consumer alike. */
    MOVEMENT,
    /** After the rate of a line that feeds. */
    FEEDING,
    /** Inside another line or statement. */
    WITHIN
  }

  private static final List<PhraseTemplate> ALL =
      List.of(
          new PhraseTemplate(
              Where.START, "model", "model «Name»", "Names the model. It comes first."),
          top(
              "parameter",
              "parameter «<+k>» = «1»",
              "A constant, or a formula of other parameters. 'in low .. high' after it gives the range for sliders and fits."),
          top(
              "let",
              "let «<+share>» = «<variable> / 2»",
              "A named formula of anything. It can be plotted."),
          top("function", "function «<+f>»(«x») = «x» / (1 + «x»)", "A function of its arguments."),
          top(
              "resource",
              "resource «<+food>» {\n  starts «1»\n  renews logistic(«<+food>», <GROWTH>, <CAPACITY>)\n}",
              "Something that is eaten and grows back. A plain resource is a well-mixed pool."),
          top(
              "resource in levels",
              "resource «<+food>» {\n  level «bare» holds 0\n  level «grown» holds «1» starts 1\n  transition «bare» -> «grown» at <REGROWTH>\n}",
              "A habitat split into fractions, each holding its own amount of food."),
          top(
              "resource in patches",
              "resource «<+food>» in patches {\n  renews freeSpace(«<+food>», <GROWTH>, <CAPACITY>)\n}",
              "Very many small patches, each renewing by itself and cut down when visited."),
          top(
              "consumer",
              "consumer «<+grazer>» {\n  starts «0.1»\n  <feeding> efficiency «0.5»\n  loses <DEATH>\n}",
              "A population that eats resources or other consumers."),
          top(
              "state",
              "state «<+x>» starts «1»\n<change><RATE> * «<+x>»",
              "A plain variable with an equation of its own. It may go negative."),
          top(
              "next",
              "next «<state>» = «<state>»",
              "A state's value after the step, in discrete time."),
          top(
              "set",
              "set «<+species>» = 1 .. «10»",
              "An index set: a range of whole numbers, or a list of names."),
          top(
              "space",
              "space «<+lakes>» = [«upper», «lower»]",
              "A set of places. A consumer that is indexed over it is one population."),
          top(
              "space with cells",
              "space «<+depth>» = 0 .. «20» cells «200»",
              "An axis. In a formula its index is the position of a cell's centre. Two axes make a plane."),
          top(
              "consumer in stages",
              "consumer «<+fish>» {\n  stage young { starts «0.1» }\n  stage adult { starts «0.1»  <feeding> efficiency «0.5» into young }\n  transition young -> adult at <MATURATION>\n  loses <DEATH>\n}",
              "A population with a life cycle. Its name stands for the total of its stages."),
          top(
              "event",
              "event «<+cull>» at «10» { «<variable>» = «<variable>» / «2» }",
              "Assigns variables or parameters at given times, regularly, or when a condition turns true."),
          top(
              "event every",
              "event «<+harvest>» every «10» from «5» { «<variable>» = «<variable>» / «2» }",
              "An event that repeats."),
          top(
              "event when",
              "event «<+thinning>» when «<variable>» > «3» { «<variable>» = «<variable>» / «2» }",
              "An event that fires each time its condition turns true."),
          top(
              "event randomly",
              "event «<+fire>» randomly at «0.1» { «<variable>» = «<variable>» / «2» }",
              "A sudden change at random times, which come at this rate. The rate may use the state."),
          top(
              "random",
              "random «<+rain>» = «lognormal(1, 0.5)» every «7»",
              "A driver that is drawn afresh each period, from normal(mean, sd), lognormal(meanlog, sdlog), uniform(low, high), gamma(shape, scale), beta(a, b), bernoulli(p) or poisson(mean)."),
          top(
              "random with memory",
              "random «<+warmth>» = «normal(15, 3)» memory «10»",
              "A driver that wanders, with this distribution and this correlation time."),
          top(
              "scenario",
              "scenario «<+other>» { «<setting>» = «2» }",
              "Other parameter values or starting values. The model as written is the scenario 'base'."),
          top(
              "analysis",
              "analysis «<+dynamics>» = simulate(until: «100»)",
              "A saved analysis: a kind and its options."),
          top(
              "time",
              "time in «day»",
              "The unit of time. With 'discrete', every rate is a change per step."),
          top(
              "time discrete",
              "time discrete",
              "Time goes in steps, and every rate is a change per step."),
          top("unit", "unit «<+individual>»", "New base units, separated by commas."),
          top(
              "import",
              "import \"«rules.crm»\"",
              "Takes in the functions, units and parameters of another file."),
          top(
              "fast resource",
              "fast resource «<+food>» {\n  renews chemostat(«<+food>», <GROWTH>, <CAPACITY>)\n}",
              "A resource held at equilibrium with the present consumers."),
          new PhraseTemplate(Where.RESOURCE, "starts", "starts «1»", "The value at the start."),
          new PhraseTemplate(
              Where.RESOURCE,
              "renews",
              "renews logistic(<self>, <GROWTH>, <CAPACITY>)",
              "How fast the resource grows back, before anything is eaten."),
          new PhraseTemplate(
              Where.RESOURCE,
              "level",
              "level «<+tall>» holds «1»",
              "A fraction of the habitat, and the amount of food that it holds."),
          new PhraseTemplate(
              Where.RESOURCE,
              "transition",
              "transition «<lower>» -> «<upper>» at <RATE>",
              "Area moves from one level to another, or a consumer from one stage to another, at this rate times the first."),
          consumer("starts", "starts «0.1»", "The value at the start."),
          consumer(
              "fixed", "fixed «1»", "A density with no dynamics of its own. It may vary with t."),
          consumer(
              "eats",
              "eats «<food>» at <ATTACK> * «<food>» efficiency «0.5»",
              "Feeds on a pool or on another consumer. The intake is per consumer."),
          consumer(
              "depletes",
              "depletes <cut> at <ATTACK> efficiency «0.5»",
              "Cuts levels down to a lower level, or patches down to a density."),
          consumer("grows", "grows <RATE>", "Per-capita growth that is no sum of intakes."),
          consumer("loses", "loses <DEATH>", "Per-capita loss, such as death."),
          consumer("immigrates", "immigrates <INFLOW>", "Arrivals from outside; not per capita."),
          consumer(
              "stage",
              "stage «<+old>» { starts «0.1»  loses <DEATH> }",
              "One stage of the life cycle. It takes a consumer's lines, and a line outside the stages holds for all."),
          consumer(
              "transition",
              "transition «<lower>» -> «<upper>» at <RATE>",
              "Moves individuals from one stage to another, at this rate per capita."),
          consumer(
              "transition after",
              "transition «<lower>» -> «<upper>» after «2»",
              "Moves those who entered the stage that long ago, and survived."),
          consumer(
              "bears",
              "bears «<first>» at <RATE>",
              "Births per capita into a stage, at no cost to the parent."),
          new PhraseTemplate(
              Where.MOVEMENT,
              "moves",
              "moves to u in <space> at <RATE>",
              "Moves from here to each other place u, at this rate per capita."),
          new PhraseTemplate(
              Where.MOVEMENT,
              "diffuses",
              "diffuses <RATE>",
              "Spreads along an axis. The diffusivity is in length squared per time."),
          new PhraseTemplate(
              Where.MOVEMENT,
              "drifts",
              "drifts <RATE>",
              "Is carried along an axis, towards its larger end."),
          new PhraseTemplate(
              Where.MOVEMENT,
              "ends",
              "ends «closed», «open»",
              "Each end of the axis is closed, open (the drift carries out), or a density held there. 'ends joined' makes a ring."),
          new PhraseTemplate(
              Where.MOVEMENT,
              "fluctuates",
              "fluctuates «0.1»",
              "White noise in the per-capita growth, in the sense of Itô: dC = ... + sigma * C * dW."),
          within(
              "memory",
              "memory «time»",
              "Makes a random driver wander, with this correlation time."),
          within(
              "randomly",
              "randomly at «rate»",
              "Fires the event at the times of a Poisson process with this rate."),
          within("into", "into «young»", "Sends the gain of this feeding line to another stage."),
          within(
              "after",
              "after «time»",
              "A transition moves those who entered the stage that long ago; an event acts that long after it is triggered."),
          within("cells", "cells «200»", "Makes a space an axis, cut into so many equal cells."),
          within("along", "along «axis»", "On a plane, the axis that this line is about."),
          within(
              "solves",
              "solves «left» = «right»",
              "Gives the name the value at which the two sides are equal: the first from 0 upward, or else downward."),
          new PhraseTemplate(
              Where.FEEDING,
              "handling",
              "handling <HANDLING>",
              "The time spent on each unit eaten. It slows all of the consumer's feeding."),
          new PhraseTemplate(
              Where.FEEDING,
              "efficiency",
              "efficiency «0.5»",
              "The growth of the consumer for each unit eaten; 0 unless given."));

  public static List<PhraseTemplate> in(Where where) {
    return ALL.stream()
        .filter(
            phrase ->
                phrase.where == where
                    || (phrase.where == Where.MOVEMENT
                        && (where == Where.RESOURCE || where == Where.CONSUMER)))
        .toList();
  }

  /** The first phrase that starts with a keyword. */
  public static Optional<PhraseTemplate> of(String keyword) {
    return ALL.stream().filter(phrase -> phrase.keyword().equals(keyword)).findFirst();
  }

  public String keyword() {
    return label.split(" ", -1)[0];
  }

  private static PhraseTemplate top(String label, String pattern, String meaning) {
    return new PhraseTemplate(Where.TOP, label, pattern, meaning);
  }

  private static PhraseTemplate consumer(String label, String pattern, String meaning) {
    return new PhraseTemplate(Where.CONSUMER, label, pattern, meaning);
  }

  private static PhraseTemplate within(String label, String pattern, String meaning) {
    return new PhraseTemplate(Where.WITHIN, label, pattern, meaning);
  }
}
