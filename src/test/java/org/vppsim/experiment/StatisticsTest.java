package org.vppsim.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  @Test
  void oneValueARunGivesStudentsInterval() {
    // Student's sleep data (1908): the differences between the two drugs, with the interval that
    // R's t.test gives.
    Mean mean = new Mean();
    for (double value : new double[] {1.2, 2.4, 1.3, 1.3, 0.0, 1.0, 1.8, 0.8, 4.6, 1.4}) {
      mean.add(1e9 + value);
      mean.endRun();
      mean.add(Double.NaN);
      mean.endRun();
    }

    assertThat(mean.value() - 1e9).isCloseTo(1.58, within(1e-6));
    assertThat(mean.halfWidth()).isCloseTo(2.4598858 - 1.58, within(1e-6));
  }

  @Test
  void repeatingAValueWithinARunDoesNotNarrowTheInterval() {
    Mean once = new Mean();
    Mean often = new Mean();
    for (double value : new double[] {1, 4, 6}) {
      once.add(value);
      once.endRun();
      IntStream.range(0, 72).forEach(i -> often.add(value));
      often.endRun();
    }

    assertThat(often.halfWidth()).isCloseTo(once.halfWidth(), within(1e-12));
  }

  @Test
  void percentilesInterpolate() {
    Percentiles values = new Percentiles();
    assertThat(values.at(0.5)).isNaN();
    DoubleStream.of(10, 1, Double.NaN, 2, 2, 4, 3).forEach(values::add);

    assertThat(values.at(0.5)).isEqualTo(2.5);
    assertThat(values.at(0.95)).isEqualTo(8.5);
    assertThat(values.at(1)).isEqualTo(10);
  }
}
