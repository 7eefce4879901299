package org.vppsim.simulation;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vppsim.consensus.Message;

/**
 * A message on its way, and the event of its arrival. The usual one or two values need no array.
 */
final class Delivery extends SimEvent implements Message {
  private final Post post;
  private final int arc;
  private final int size;
  private final double first;
  private final double second;
  private final double @Nullable [] all;
  private int sequence;
  private double delayUs;

  Delivery(
      Kernel kernel,
      Post post,
      int arc,
      int size,
      double first,
      double second,
      double @Nullable [] all) {
    super(kernel, Rank.DELIVERY);
    this.post = post;
    this.arc = arc;
    this.size = size;
    this.first = first;
    this.second = second;
    this.all = all;
  }

  Delivery copy(Kernel kernel) {
    return new Delivery(kernel, post, arc, size, first, second, all);
  }

  void launch(int tick, double afterUs) {
    sequence = tick;
    delayUs = afterUs;
    schedule(afterUs);
  }

  int arc() {
    return arc;
  }

  @Override
  public void actions() {
    post.deliver(this);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double value(int index) {
    Objects.checkIndex(index, size);
    return all != null ? all[index] : index == 0 ? first : second;
  }

  @Override
  public int sequence() {
    return sequence;
  }

  @Override
  public double delayS() {
    return delayUs / 1e6;
  }
}
