package org.vppsim.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vppsim.results.TableReader;

/** One recorded episode, cut down to what can be shown. */
final class Recording {
  /** The price and the power of a substation, or a bound on those of all. */
  record Lines(Thinned price, Thinned power) {
    Lines() {
      this(new Thinned(), new Thinned());
    }

    void add(double time, double atPrice, double atPower) {
      price.add(time, atPrice);
      power.add(time, atPower);
    }
  }

  record Link(String from, String to) {}

  /** A fault; it has no end if it lasts, and no recovery time if the VPP never recovered. */
  record Fault(String label, double startS, double endS, double recoveryS) {}

  record Message(String from, String to, double sentS, double delayS, String status) {}

  final Point point;
  final int slot;
  final String vpp;
  final String status;
  final double timeS;
  final double targetKw;
  final double optimalPrice;
  final double equilibriumPrice;

  /** The substations that are shown, in the order of the trace. */
  final Map<String, Lines> substations = new LinkedHashMap<>();

  final Map<String, Double> optimalPowerKw = new HashMap<>();
  final Lines lowest = new Lines();
  final Lines highest = new Lines();
  final Thinned mismatch = new Thinned();
  final Thinned spread = new Thinned();
  final List<Fault> faults = new ArrayList<>();
  final List<Message> messages = new ArrayList<>();
  Neighbourhood graph = Neighbourhood.of(List.of());

  /** The time from which messages were left out. */
  double messagesEndS = Double.POSITIVE_INFINITY;

  double endS = Double.NaN;
  long allSubstations;

  private DoubleSummaryStatistics prices = new DoubleSummaryStatistics();
  private DoubleSummaryStatistics powers = new DoubleSummaryStatistics();

  /** From a row of the episodes table. */
  Recording(Point point, TableReader row) {
    this.point = point;
    slot = row.integer("slot");
    vpp = row.text("vpp");
    status = row.text("status");
    timeS = row.number("time_s");
    targetKw = row.number("target_kw");
    optimalPrice = row.number("optimal_price");
    equilibriumPrice = row.number("equilibrium_price");
  }

  boolean converged() {
    return status.equals("converged");
  }

  /** Takes a row of the trace. */
  void trace(double time, String substation, double price, double power) {
    if (time != endS) {
      endIteration();
      endS = time;
    }
    prices.accept(price);
    powers.accept(power);
    if (graph.admits(substation)) {
      substations.computeIfAbsent(substation, id -> new Lines()).add(time, price, power);
    }
  }

  /** Sums up the rows that have come since the last call. */
  void endIteration() {
    if (prices.getCount() > 0) {
      allSubstations = Math.max(allSubstations, prices.getCount());
      lowest.add(endS, prices.getMin(), powers.getMin());
      highest.add(endS, prices.getMax(), powers.getMax());
      mismatch.add(endS, Math.abs(targetKw - powers.getSum()));
      spread.add(endS, prices.getMax() - prices.getMin());
      prices = new DoubleSummaryStatistics();
      powers = new DoubleSummaryStatistics();
    }
  }

  /** Which VPP, and in a day when. */
  String place() {
    return point.study.isDay() ? vpp + " at " + Rows.clock(point.study, slot) : vpp;
  }

  String outcome() {
    return status.replace('-', ' ') + " at " + Words.number(timeS) + " s";
  }
}
