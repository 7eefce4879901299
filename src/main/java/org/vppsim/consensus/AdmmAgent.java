package org.vppsim.consensus;

import java.util.Arrays;
import java.util.List;
import org.vppsim.model.Parameter;
import org.vppsim.model.Parameters;

/** Relaxed ADMM. */
final class AdmmAgent implements Agent {
  static final List<Parameter> PARAMETERS = List.of(Parameter.number("penalty", 1, 1e-6, 1e6, "x"));

  private final Station station;
  private final OperatingPoint point;
  private final double penalty;
  private final double[] duals;

  AdmmAgent(Station station, Parameters parameters) {
    this.station = station;
    point = new OperatingPoint(station);
    penalty = parameters.number("penalty") * 0.3 * station.briefing().meanRangeKw();
    duals = new double[station.degree()];
    Arrays.fill(duals, penalty * point.level());
  }

  @Override
  public void receive(int neighbour, Message message) {
    duals[neighbour] = (duals[neighbour] + message.value(0)) / 2;
  }

  @Override
  public void update() {
    double total = station.shareKw();
    for (double dual : duals) {
      total += dual;
    }
    double gain = 1 / (penalty * duals.length);
    point.moveTo(gain, gain * total);
  }

  @Override
  public void send(Outbox outbox) {
    for (int j = 0; j < duals.length; j++) {
      outbox.send(j, 2 * penalty * point.level() - duals[j]);
    }
  }

  @Override
  public double price() {
    return point.price();
  }

  @Override
  public double powerKw() {
    return point.powerKw();
  }
}
