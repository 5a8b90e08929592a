package org.forager.acceptance.course;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Random food chains, written once as ecology and once, by this test's algebra, as equations. */
class ComparePropertiesTest {
  private static final int MODELS = Integer.getInteger("forager.compare.models", 12);

  /** A term of a variable's equation, with the label that the ecology gives it. */
  private record Term(int variable, String process, String formula, String otherResponse) {}

  private static final class Chain {
    final Random random;
    final int length;
    final StringBuilder parameters = new StringBuilder();
    final StringBuilder ecology = new StringBuilder();
    final List<Term> terms = new ArrayList<>();

    Chain(int seed) {
      random = new Random(seed * 7919L);
      length = 2 + random.nextInt(3);
      parameter("r");
      parameter("K");
      boolean logistic = random.nextBoolean();
      ecology
          .append("resource V0 { starts 1  renews ")
          .append(logistic ? "logistic" : "chemostat")
          .append("(V0, r, K) }\n");
      terms.add(
          new Term(
              0,
              "renewal",
              logistic
                  ? any("r * V0 * (K - V0) / K", "V0 * (r - V0 * r / K)")
                  : any("r * K - V0 * r", "-r * (V0 - K)"),
              ""));
      for (int i = 1; i < length; i++) {
        consumer(i);
      }
    }

    private void consumer(int i) {
      UnaryOperator<String> named = text -> text.replace("#", "" + i).replace("F", "V" + (i - 1));
      List.of("a", "h", "e", "m").forEach(name -> parameter(name + i));
      int type = random.nextInt(3);
      List<String> responses =
          List.of(
              any("F * a#", "2 * a# * F - F * a#"),
              any("F / (1 / a# + h# * F)", "(1 - 1 / (1 + a# * h# * F)) / h#"),
              "F * F * a# / (a# * h# * F^2 + 1)");
      ecology.append(
          named.apply(
              "consumer V# { starts 1  eats F at "
                  + List.of("a# * F", "a# * F handling h#", "holling3(F, a#, h#)").get(type)
                  + " efficiency e#  loses m# }\n"));
      String own = responses.get(type);
      String other = responses.get((type + 1 + random.nextInt(2)) % 3);
      terms.add(
          new Term(
              i - 1,
              "eaten by V" + i,
              named.apply("-V# * (" + own + ")"),
              named.apply("-V# * (" + other + ")")));
      terms.add(
          new Term(
              i,
              "growth on V" + (i - 1),
              named.apply("(" + own + ") * e# * V#"),
              named.apply("(" + other + ") * e# * V#")));
      terms.add(new Term(i, "loss", named.apply("-V# * m#"), ""));
    }

    private void parameter(String name) {
      parameters
          .append("parameter ")
          .append(name)
          .append(" = ")
          .append(Math.pow(10, random.nextDouble(-2, 2)))
          .append('\n');
    }

    private String any(String... forms) {
      return forms[random.nextInt(forms.length)];
    }

    String reference() {
      return parameters.toString() + ecology;
    }

    /** Shuffled and perhaps renamed, with one term replaced. */
    String equations(Term changed, String replacement) {
      List<String> lines = new ArrayList<>();
      for (int i = 0; i < length; i++) {
        int variable = i;
        List<String> own =
            terms.stream()
                .filter(term -> term.variable() == variable)
                .map(term -> "(" + (term.equals(changed) ? replacement : term.formula()) + ")")
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(own, random);
        lines.add("state V" + i + " starts 1  V" + i + "' = " + String.join(" + ", own) + "\n");
      }
      Collections.shuffle(lines, random);
      return parameters + String.join("", lines).replace("V", any("V", "species"));
    }
  }

  @Test
  void aRewrittenModelIsTheSame() {
    for (int seed = 0; seed < MODELS; seed++) {
      Chain chain = new Chain(seed);
      Term first = chain.terms.getFirst();
      CompareTest.same(chain.equations(first, first.formula()), chain.reference());
    }
  }

  @Test
  void aMutatedModelDiffersInThatWay() {
    for (int seed = 0; seed < MODELS; seed++) {
      Chain chain = new Chain(seed);
      Term term = chain.terms.get(chain.random.nextInt(chain.terms.size()));
      String variable = "V" + term.variable() + "/";
      String where = variable + term.process() + "/";
      CompareTest.differs(chain.equations(term, "0"), chain.reference(), where + "MISSING_TERM");
      CompareTest.differs(
          chain.equations(term, "-(" + term.formula() + ")"),
          chain.reference(),
          where + "WRONG_SIGN");
      CompareTest.differs(
          chain.equations(term, chain.random.nextDouble(1.001, 3) + " * (" + term.formula() + ")"),
          chain.reference(),
          where + "CONSTANT_FACTOR");
      CompareTest.differs(
          chain.equations(term, term.formula() + " + 0.01 * V0^3"),
          chain.reference(),
          variable + "*/EXTRA_TERM");
      CompareTest.differs(
          chain.equations(term, term.formula()).replace("parameter K = ", "parameter K = 1.01 * "),
          chain.reference(),
          "V0/K/PARAMETER_VALUE");
      if (!term.otherResponse().isEmpty()) {
        CompareTest.differs(
            chain.equations(term, term.otherResponse()),
            chain.reference(),
            where + "FUNCTIONAL_RESPONSE");
      }
    }
  }
}
