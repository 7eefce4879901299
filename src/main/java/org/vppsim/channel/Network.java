package org.vppsim.channel;

import java.util.List;
import org.vppsim.model.Links;
import org.vppsim.model.Rng;
import org.vppsim.model.Seeds;
import org.vppsim.model.Vpp;

/**
 * The links of one VPP during one episode. Times are whole microseconds from the episode's start.
 *
 * <p>Every draw is a hash of the link's seed and the message's sequence number. So a message meets
 * the same delay and the same luck whatever the protocol, and whichever other messages are sent.
 */
public final class Network {
  /** The arrival time of a message that never arrives. */
  public static final double LOST = -1;

  /** Decades: keeps a draw from a heavy tail within the range where doubles count microseconds. */
  private static final double LONGEST_US = 1e15;

  private static final int LOSS = 1;
  private static final int BURST_STATE = 2;
  private static final int BURST_LOSS = 3;
  private static final int DUPLICATION = 4;
  private static final int DUPLICATE_DELAY = 5;

  private final Links links;
  private final LinkModel[] models;
  private final long[] seeds;
  private final List<Fault> faults;
  private final double usPerMs;
  private final Rng random = new Rng(0);

  // Empty unless some link has a memory.
  private final double[] busyUntilUs;
  private final double[] lastArrivalUs;
  private final int[] burstSteps;
  private final boolean[] inBurst;

  /** The faults are those of this VPP and slot. */
  public Network(Channel channel, int vppIndex, Vpp vpp, List<Fault> faults, Seeds episodeSeeds) {
    links = vpp.links();
    models = channel.models(vppIndex, vpp);
    this.faults = faults;
    usPerMs = 1000 * channel.delayFactor();
    seeds = new long[links.arcs()];
    boolean plain = true;
    for (int arc = 0; arc < seeds.length; arc++) {
      seeds[arc] = episodeSeeds.and(links.sender(arc)).and(links.receiver(arc)).value();
      plain &= models[arc].onlyDelays();
    }
    int stateful = plain ? 0 : seeds.length;
    busyUntilUs = new double[stateful];
    lastArrivalUs = new double[stateful];
    burstSteps = new int[stateful];
    inBurst = new boolean[stateful];
  }

  /** When a message arrives, or {@link #LOST}. An arc's sequence numbers must rise. */
  public double transmit(int arc, int sequence, double nowUs) {
    LinkModel model = models[arc];
    double arrivalUs = nowUs + delayUs(arc, sequence, Rng.at(seeds[arc], sequence));
    if (busyUntilUs.length > 0) {
      arrivalUs += queueingUs(arc, nowUs);
      if (draw(arc, sequence, LOSS) < model.loss() || lostInBurst(arc, sequence)) {
        return LOST;
      }
      if (model.inOrder() && !Double.isNaN(arrivalUs)) {
        arrivalUs = Math.max(arrivalUs, lastArrivalUs[arc]);
        lastArrivalUs[arc] = arrivalUs;
      }
    }
    return unlessBlocked(arc, nowUs, arrivalUs);
  }

  /**
   * When a second copy of a delivered message arrives, one more delay after it, or {@link #LOST}.
   */
  public double duplicate(int arc, int sequence, double nowUs, double firstArrivalUs) {
    double chance = models[arc].duplication();
    if (chance == 0 || draw(arc, sequence, DUPLICATION) >= chance) {
      return LOST;
    }
    return unlessBlocked(
        arc,
        nowUs,
        firstArrivalUs + delayUs(arc, sequence, stream(arc, sequence, DUPLICATE_DELAY)));
  }

  /** At least 1 µs, so that with aligned clocks no substation hears another's same tick. */
  private double delayUs(int arc, int sequence, long stream) {
    random.reseed(stream);
    double us = Math.rint(usPerMs * models[arc].delay().sampleMs(random, seeds[arc], sequence));
    return us < 1 ? 1 : us > LONGEST_US ? LONGEST_US : us;
  }

  /** The time until the last bit has left, or NaN if the queue is full. */
  private double queueingUs(int arc, double nowUs) {
    LinkModel.Bandwidth bandwidth = models[arc].bandwidth();
    if (bandwidth == null) {
      return 0;
    }
    double waitUs = Math.max(0, busyUntilUs[arc] - nowUs);
    if (waitUs > bandwidth.queueMessages() * bandwidth.sendingUs()) {
      return Double.NaN;
    }
    busyUntilUs[arc] = nowUs + waitUs + bandwidth.sendingUs();
    return Math.rint(busyUntilUs[arc] - nowUs);
  }

  private boolean lostInBurst(int arc, int sequence) {
    LinkModel.Bursts bursts = models[arc].bursts();
    if (bursts == null) {
      return false;
    }
    // The chain starts in its steady state, and also moves in periods in which nothing is sent.
    for (; burstSteps[arc] <= sequence; burstSteps[arc]++) {
      double chanceOfBad =
          burstSteps[arc] == 0
              ? bursts.enter() / (bursts.enter() + bursts.leave())
              : inBurst[arc] ? 1 - bursts.leave() : bursts.enter();
      inBurst[arc] = draw(arc, burstSteps[arc], BURST_STATE) < chanceOfBad;
    }
    return draw(arc, sequence, BURST_LOSS) < (inBurst[arc] ? bursts.lossBad() : bursts.lossGood());
  }

  private double unlessBlocked(int arc, double sentUs, double arrivalUs) {
    for (int i = 0; i < faults.size(); i++) {
      if (faults.get(i).blocks(links.sender(arc), links.receiver(arc), sentUs, arrivalUs)) {
        return LOST;
      }
    }
    return Double.isNaN(arrivalUs) ? LOST : arrivalUs;
  }

  private double draw(int arc, int sequence, int purpose) {
    random.reseed(stream(arc, sequence, purpose));
    return random.nextDouble();
  }

  private long stream(int arc, int sequence, int purpose) {
    return Rng.at(seeds[arc], ((long) purpose << 32) + sequence);
  }
}
