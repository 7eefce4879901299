package org.vppsim.simulation;

import umontreal.ssj.simevents.Simulator;

/**
 * One run's SSJ simulator. Its clock counts whole microseconds, which a double holds exactly for
 * 285 years, so events that should coincide do.
 */
final class Kernel {
  private final Simulator simulator;

  Kernel(EventQueue events) {
    simulator = new Simulator(events);
    simulator.init();
  }

  Simulator simulator() {
    return simulator;
  }

  double nowUs() {
    return simulator.time();
  }

  /** Schedules a step of a coordinator or VPP. */
  void after(double delayUs, Runnable action) {
    new SimEvent(this, SimEvent.Rank.CONTROL) {
      @Override
      public void actions() {
        action.run();
      }
    }.schedule(delayUs);
  }

  /** Runs until {@link #stop}. */
  void run() {
    simulator.start();
  }

  void stop() {
    simulator.stop();
  }
}
