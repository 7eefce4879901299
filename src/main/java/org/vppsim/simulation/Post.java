package org.vppsim.simulation;

import org.jspecify.annotations.Nullable;
import org.vppsim.channel.Network;
import org.vppsim.consensus.ConsensusSettings;
import org.vppsim.consensus.Outbox;
import org.vppsim.model.AlgorithmFailure;
import org.vppsim.model.Links;
import org.vppsim.model.Vpp;

/**
 * Carries the messages of one episode: takes them from an agent, asks the network for their fate,
 * schedules each arrival, and drops what is out of date when it arrives.
 */
final class Post implements Outbox {
  private final Kernel kernel;
  private final Episode episode;
  private final Links links;
  private final Network network;
  private final @Nullable SendTrigger trigger;
  private final @Nullable Recorder log;

  /** For each arc, the newest sequence number that has arrived, plus 1. */
  private final int[] heard;

  /** The messages of the tick in progress, by neighbour. They leave once the agent has returned. */
  private final @Nullable Delivery[] outgoing;

  private int firstArc;
  private int degree;
  private long sent;
  private long lost;
  private long saved;

  Post(Run run, Episode episode, Network network) {
    this.episode = episode;
    this.network = network;
    kernel = run.kernel();
    links = episode.vpp().links();
    ConsensusSettings.Trigger wanted = episode.settings().trigger();
    trigger = wanted == null ? null : new SendTrigger(wanted, run.periodUs(), links.arcs());
    log = run.recording().messages() ? run.recorder() : null;
    heard = new int[links.arcs()];
    outgoing = new Delivery[links.substations()];
  }

  /** The outbox of a substation whose tick is in progress. */
  Outbox open(int substation) {
    firstArc = links.firstArc(substation);
    degree = links.degree(substation);
    return this;
  }

  @Override
  public void send(int neighbour, double value) {
    put(neighbour, 1, value, 0, null);
  }

  @Override
  public void send(int neighbour, double first, double second) {
    put(neighbour, 2, first, second, null);
  }

  @Override
  public void send(int neighbour, double[] values) {
    put(neighbour, values.length, 0, 0, values.clone());
  }

  private void put(int neighbour, int size, double first, double second, double @Nullable [] all) {
    if (neighbour < 0 || neighbour >= degree || outgoing[neighbour] != null) {
      throw new AlgorithmFailure(
          "sent to neighbour "
              + neighbour
              + ", but may send just once a tick to each of 0 to "
              + (degree - 1));
    }
    outgoing[neighbour] =
        new Delivery(kernel, this, firstArc + neighbour, size, first, second, all);
  }

  /** Sends off what the agent has put in the outbox. */
  void dispatch(int tick) {
    double nowUs = episode.elapsedUs();
    for (int j = 0; j < degree; j++) {
      Delivery message = outgoing[j];
      outgoing[j] = null;
      if (message == null) {
        continue;
      }
      if (trigger != null && !trigger.passes(message, tick)) {
        saved++;
      } else {
        transmit(message, tick, nowUs);
      }
    }
    degree = 0;
  }

  private void transmit(Delivery message, int tick, double nowUs) {
    int arc = message.arc();
    double arrivalUs = network.transmit(arc, tick, nowUs);
    sent++;
    if (arrivalUs == Network.LOST) {
      lost++;
      log(arc, tick, nowUs, Double.NaN, Recorder.Fate.LOST);
      return;
    }
    message.launch(tick, arrivalUs - nowUs);
    log(arc, tick, nowUs, arrivalUs, Recorder.Fate.DELIVERED);
    double againUs = network.duplicate(arc, tick, nowUs, arrivalUs);
    if (againUs != Network.LOST) {
      message.copy(kernel).launch(tick, againUs - nowUs);
      log(arc, tick, nowUs, againUs, Recorder.Fate.DUPLICATE);
    }
  }

  void deliver(Delivery message) {
    int arc = message.arc();
    if (!episode.isOver() && message.sequence() >= heard[arc]) {
      heard[arc] = message.sequence() + 1;
      int receiver = links.receiver(arc);
      episode.substation(receiver).deliver(links.reverse(arc) - links.firstArc(receiver), message);
    }
  }

  EpisodeRecord.Traffic traffic() {
    return new EpisodeRecord.Traffic(sent, lost, saved);
  }

  private void log(int arc, int tick, double sentUs, double arrivalUs, Recorder.Fate fate) {
    if (log != null) {
      Vpp vpp = episode.vpp();
      log.message(
          episode.slot(),
          vpp.id(),
          vpp.substations().get(links.sender(arc)).id(),
          vpp.substations().get(links.receiver(arc)).id(),
          tick,
          sentUs,
          arrivalUs,
          fate);
    }
  }
}
