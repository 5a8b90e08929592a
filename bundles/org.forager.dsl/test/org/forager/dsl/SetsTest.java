package org.forager.dsl;

import static org.forager.dsl.Texts.assertMessage;
import static org.forager.dsl.Texts.y;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.forager.core.system.Constants;
import org.forager.core.system.EquationSystem;
import org.junit.jupiter.api.Test;

class SetsTest {
  private static final String HERD =
      "set herd = [gazelle, topi, buffalo] parameter W[i in herd] = [20, 100, 500] ";

  @Test
  void membersAreFoundByName() {
    assertEquals(100, y(HERD + "parameter y = W[topi]"));
    assertEquals(520, y(HERD + "parameter y = sum(i in herd: if i != topi then W[i] else 0)"));
    assertEquals(600, y(HERD + "set big = [buffalo, topi] parameter y = sum(k in big: W[k])"));
    assertEquals(
        500,
        y(
            HERD
                + "set big = [buffalo, topi] parameter y = sum(k in big: if k == buffalo then W[k] else 0)"));
  }

  @Test
  void listsRunAlongTheIndicesInOrder() {
    assertEquals(
        4,
        y(
            "set a = 0..1 set b = 5..7 parameter c[i in a, j in b] = [[1, 2, 3], [4, 5, 6]] parameter y = c[1, 5]"));
  }

  @Test
  void anEquationForOneElementGoesFirst() {
    String chain = "set s = 1..3 state x[i in s] starts 10 * i x[k]' = x[k - 1] x[1]' = -1";
    assertEquals(
        Map.of("x[1]", -1.0, "x[2]", 10.0, "x[3]", 20.0),
        Texts.startingRates(Texts.system(chain).expanded()));
    assertMessage(
        "missing-equation", "set s = 1..3 state «x»[i in s] starts 1 x[1]' = 0 x[2]' = 0");
    assertMessage("duplicate", "set s = 1..1 state «x»[i in s] starts 1 x[1]' = 0 x[2 - 1]' = 0");
  }

  @Test
  void aChangeCoversOneElementOrAll() {
    EquationSystem system =
        Texts.system(
                HERD
                    + "scenario one { W[topi] = 1 } scenario each { W[k] = 2 * W[k] } scenario all { W = [1, 2, 3] }")
            .expanded();
    assertEquals(
        List.of(1, 3, 3),
        system.scenarios().stream().map(scenario -> scenario.assignments().size()).toList());
    assertEquals(
        1000,
        new Constants(system).value(system.scenarios().get(1).assignments().getLast().value()));
    assertMessage("unknown-name", HERD + "scenario slip { W[«topy»] = 1 }");
  }

  @Test
  void mistakes() {
    assertMessage("index-outside-set", "set s = 1..3 let a[i in s] = 1 let b[i in s] = a[«i + 1»]");
    assertMessage(
        "index-outside-set", "set s = 1..3 set u = 1..4 let a[i in s] = 1 let b[i in u] = a[«i»]");
    assertEquals(
        List.of(),
        Texts.codes(
            "set s = 1..3 let a[i in s] = 1 let b[i in s] = if i < 3 then a[i + 1] else 0"));
    assertMessage("not-constant", "set s = 1..3 let a[i in s] = 1 let b = a[«t»]");
    assertMessage(
        "not-constant", "set s = 1..3 parameter a[i in s] = 1 function f(k) = a[k] let b = «f(t)»");
    assertMessage("wrong-subscripts", HERD + "let a = «W»");
    assertMessage("wrong-set", HERD + "set foods = [leaf] let a = W[«leaf»]");
    assertMessage("list-length", "set s = 1..3 let a[i in s] = «[1, 2]»");
    assertMessage("circular-definition", "set «s» = 1..n parameter n = sum(i in s: 1)");
  }
}
