package org.vppsim.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AntColonyTest {
  @ParameterizedTest
  @CsvSource({"4, 140.826", "16, 405.844"})
  void comesCloseToTheReferenceOptimum(int slot, double optimum) {
    Plan plan = Cases.slot(Cases.paper(), Cases.settings("improved-aco", Map.of()), slot);
    assertThat(plan.feasible()).isTrue();
    assertThat(plan.cost()).isCloseTo(optimum, withinPercentage(0.1));
  }
}
